-- Each weir's days, without a site that only adds up the others. Every row of the year then
-- names that site in `total_left_out`. A year in which a weir counted all species is left out.
with mixed as (
    select
        days.population,
        days.run_year
    from {{ ref('weir_counts') }} as days
    semi join {{ ref('species_samples') }} as samples
        on
            days.population = samples.population and days.run_year = samples.run_year
            and samples.identified > 0 and (samples.site is null or days.site = samples.site)
)

select
    days.*,
    if(totals.name = '', 'no named site', totals.name) as total_left_out
from {{ ref('weir_counts') }} as days
anti join mixed using (population, run_year)
left join {{ ref('est_weir_totals') }} as totals using (population, run_year)
where coalesce(days.site, '') is distinct from totals.name
