{{ config(materialized='ephemeral') }}

-- The sets of sex and size strata that may weight a year's tagging and carcass ages, best first.
with candidates as (
    select
        population,
        run_year,
        estimates.method,
        pooled.data_source,
        estimates.eligible,
        coalesce(estimates.method = escapement.method, false) as from_strata,
        escapement.method = 'by_sex_size' as is_part_of_choice,
        -- Size-selective sampling biases ages even where the pooled abundance stands.
        estimates.method <> 'by_sex'
        and coalesce(selectivity.selectivity_case in ('III', 'IV'), false) as corrects_size
    from {{ table_in(ref('est_mark_recapture'), 'estimates') }} as estimates
    inner join {{ ref('int_pooled_tallies') }} as pooled using (population, run_year)
    left join {{ ref('int_escapement') }} as escapement using (population, run_year)
    left join {{ table_in(ref('est_mark_recapture'), 'size_selectivity') }} as selectivity
        using (population, run_year)
    where
        estimates.estimate > 0
        and estimates.method in ('by_sex', 'by_size', 'by_sex_size')
),

weightings as (
    select
        *,
        row_number() over (
            partition by population, run_year
            order by
                corrects_size desc,
                from_strata desc,
                list_position(['by_sex_size', 'by_size', 'by_sex'], method)
        ) as preference
    from candidates
    where from_strata or (eligible and (corrects_size or is_part_of_choice))
),

strata as (
    select
        parts.*,
        -- Fish are tallied between the size breaks, which a summary's classes need not follow.
        parts.size_class = 'all' or (
            coalesce(parts.min_length_mm, parts.max_length_mm) is not null
            and list_has_all(
                list_append(settings.size_breaks_mm, settings.adult_min_length_mm),
                [parts.min_length_mm, parts.max_length_mm]
            )
        ) as follows_breaks
    from {{ table_in(ref('est_mark_recapture'), 'classes') }} as parts
    inner join {{ ref('populations') }} as settings using (population)
    where parts.used
)

select
    population,
    run_year,
    method,
    weightings.from_strata,
    weightings.preference,
    weightings.data_source = 'field_records' or strata.follows_breaks as can_place,
    strata.sex,
    strata.size_class,
    strata.min_length_mm,
    strata.max_length_mm,
    strata.estimate as abundance,
    strata.se * strata.se as abundance_variance,
    row_number() over (one_set order by strata.sex, strata.size_class) as stratum,
    count(*) over one_set as strata
from weightings
inner join strata using (population, run_year, method)
window one_set as (partition by population, run_year, method)
