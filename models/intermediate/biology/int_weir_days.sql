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
),

sites as (
    select
        population,
        run_year,
        coalesce(site, '') as name,
        sum(count order by date) as fish,
        sum(fish order by name) over season - fish as at_other_sites,
        count(*) over season - 1 as other_sites,
        -- Two seasons share these sums only if their days are alike.
        count(*) filter (count <> 0) >= 5 and fish >= 20
        {%- for power in (0, 1, 2) %}
            {%- set moment = "sum(count * (date - make_date(run_year::int, 1, 1)) ^ "
                ~ power ~ " order by date)" %}
            and abs(2 * {{ moment }} - sum({{ moment }} order by name) over season)
            <= 1e-9 * {{ moment }}
        {%- endfor %} as adds_up_daily
    from {{ ref('weir_counts') }}
    group by population, run_year, name
    having fish > 0
    window season as (partition by population, run_year)
),

totals as (
    select
        population,
        run_year,
        min(name) as name
    from sites
    where
        other_sites > 0 and {{ names_the_whole('name') }}
        or other_sites > 1 and abs(fish - at_other_sites) <= 0.005 * fish
        and (name = '' or contains(lower(name), 'total') or adds_up_daily)
    group by all
)

select
    days.*,
    if(totals.name = '', 'no named site', totals.name) as total_left_out
from {{ ref('weir_counts') }} as days
anti join mixed using (population, run_year)
left join totals using (population, run_year)
where coalesce(days.site, '') is distinct from totals.name
