-- Each year of a creel survey, with the records that were left out or assumed.
with records as (
    select
        population,
        run_year,
        area,
        count(*) filter (not is_open) as left_out,
        true as is_count
    from {{ ref('creel_counts') }}
    group by all
    union all
    select
        population,
        run_year,
        area,
        count(*) filter (not is_open) as left_out,
        false as is_count
    from {{ ref('creel_interviews') }}
    group by all
),

open_areas as (
    select distinct
        population,
        run_year,
        area
    from {{ ref('creel_open_days') }}
),

years as (
    select
        population,
        run_year,
        sum(records.left_out)::bigint as rows_left_out,
        string_agg(area, ', ' order by area) filter (records.is_count and open_areas.area is null)
            as unlisted_areas
    from records
    full join open_areas using (population, run_year, area)
    group by all
),

dates as (
    select distinct
        population,
        run_year,
        date
    from {{ ref('creel_open_days') }}
    where is_dated_by_default
),

cut_years as (
    select distinct
        eve.population,
        unnest([eve.run_year, morrow.run_year]) as run_year,
        true as is_cut
    from dates as eve
    inner join dates as morrow on eve.population = morrow.population and eve.date + 1 = morrow.date
    where eve.run_year <> morrow.run_year
),

vehicle_counts as (
    select * from {{ ref('int_creel_counts') }}
    where unit in ('cars', 'trailers')
),

assumed_units as (
    select distinct
        population,
        parties.run_year,
        parties.units_assumed
    from {{ ref('int_creel_parties') }} as parties
    semi join vehicle_counts using (population, area, month_start, angler_type)
    where parties.units_assumed
),

seen as (
    select
        population,
        run_year,
        sum(kept)::double as kept_seen
    from {{ ref('int_creel_catches') }}
    where is_own
    group by all
),

holidays as (
    select
        population,
        list(date order by date) as holidays
    from {{ ref('holidays') }}
    group by all
)

select *  -- noqa: references.qualification
from years
left join cut_years using (population, run_year)
left join assumed_units using (population, run_year)
left join seen using (population, run_year)
left join {{ ref('int_creel_species') }} using (population, run_year)
left join holidays using (population)
