-- The sex and size strata of each mark-recapture estimate, by which ages may be weighted.
select
    population,
    run_year,
    method,
    estimates.eligible,
    strata.sex,
    strata.size_class,
    strata.min_length_mm,
    strata.max_length_mm,
    strata.estimate as abundance,
    strata.se,
    -- Fish are tallied between the size breaks, which a summary's classes need not follow.
    pooled.data_source = 'field_records' or strata.size_class = 'all' or (
        coalesce(strata.min_length_mm, strata.max_length_mm) is not null
        and list_has_all(
            list_append(settings.size_breaks_mm, settings.adult_min_length_mm),
            [strata.min_length_mm, strata.max_length_mm]
        )
    ) as can_place
from {{ table_in(ref('est_mark_recapture'), 'estimates') }} as estimates
inner join {{ table_in(ref('est_mark_recapture'), 'classes') }} as strata
    using (population, run_year, method)
inner join {{ ref('int_pooled_tallies') }} as pooled using (population, run_year)
inner join {{ ref('populations') }} as settings using (population)
semi join {{ ref('int_age_tallies') }} using (population, run_year)
where estimates.estimate > 0 and strata.used
