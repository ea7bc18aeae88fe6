-- Every open stratum, sampled or not: an area's month, day type and angler type.
with calendar as (
    select
        population,
        run_year,
        area,
        month_start,
        day_type,
        count(*) as days_open
    from {{ ref('creel_open_days') }}
    group by all
),

counted as (
    select
        population,
        run_year,
        area,
        month_start,
        angler_type,
        count(guided) = count(*) and count(distinct guided) = 2 as counts_guided
    from {{ ref('creel_counts') }}
    where is_open
    group by all
),

area_types as (
    select
        population,
        run_year,
        area,
        angler_type
    from counted
    where angler_type <> 'all'
    union
    select
        population,
        run_year,
        area,
        angler_type
    from {{ ref('creel_interviews') }}
    where is_open and anglers > 0
),

together as (
    select * from counted
    where angler_type = 'all'
),

-- A count of all anglers stands for both types; so does an area with no records at all.
strata as (
    select distinct
        calendar.*,
        coalesce(together.angler_type, area_types.angler_type, 'all') as angler_type
    from calendar
    left join together using (population, run_year, area, month_start)
    left join area_types using (population, run_year, area)
)

select
    strata.*,
    coalesce(counted.counts_guided, false) as counts_guided,
    coalesce(own.species_known, true) as species_known
from strata
left join counted using (population, run_year, area, month_start, angler_type)
left join {{ ref('int_creel_species') }} as own using (population, run_year)
