-- Each count of a whole area, with the hours that it stands for and its chance of being on shift.
with counts as (
    select
        population,
        sites.run_year,
        area,
        month_start,
        angler_type,
        sites.date,
        sites.round_number,
        sites.time,
        sites.unit,
        sites.guided,
        cast(sum(sites.seen + sites.filled) as double) as count,
        cast(sum(sites.filled) as double) as filled,
        bool_or(sites.was_missed) as missed_a_site
    from {{ ref('int_creel_site_counts') }} as sites
    semi join {{ ref('int_creel_cells') }} using (population, area, month_start, angler_type)
    group by all
),

counted_days as (
    select
        population,
        area,
        date,
        min(shift) as shift,
        min(time) as first_count,
        max(time) as last_count
    from {{ ref('creel_counts') }}
    group by all
),

possible_shifts as (
    select
        population,
        area,
        days.date,
        shifts.shift,
        shifts.start_time,
        shifts.end_time,
        cast(shifts.weight as decimal(18, 12)) as weight,
        coalesce(
            days.shift = shifts.shift,
            shifts.start_time <= days.first_count and days.last_count <= shifts.end_time
        ) as fits
    from counted_days as days
    inner join {{ ref('creel_shifts') }} as shifts using (population, area)
    where
        days.date between coalesce(shifts.first_date, days.date) and coalesce(
            shifts.last_date, days.date
        )
),

worked as (
    select
        population,
        area,
        date,
        end_time,
        date_diff('second', start_time, end_time) / 3600 as hours
    from possible_shifts
    where fits
    qualify row_number() over (partition by population, area, date order by start_time, shift) = 1
),

-- A count at the stroke of a shift's end belongs to that shift, not to the one that then begins.
moments as (
    select distinct
        population,
        area,
        date,
        counts.time,
        worked.hours,
        least(counts.time, worked.end_time - interval 1 second) as moment
    from counts
    inner join worked using (population, area, date)
),

chances as (
    select
        population,
        area,
        date,
        moments.time,
        moments.hours,
        sum(shifts.weight) filter (
            shifts.start_time <= moments.moment and moments.moment < shifts.end_time
        )
        / sum(shifts.weight) as shift_chance
    from moments
    inner join possible_shifts as shifts using (population, area, date)
    group by all
)

select
    counts.*,
    open_days.day_type,
    chances.shift_chance,
    counts.unit <> 'anglers' as in_units,
    coalesce(chances.hours, open_days.day_hours) as period_hours
from counts
inner join {{ ref('creel_open_days') }} as open_days using (population, area, date)
left join chances using (population, area, date, time)
