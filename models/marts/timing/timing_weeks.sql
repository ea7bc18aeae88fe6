with landed as (
    select
        population,
        run_year,
        'fishery' as sample,
        {{ week_start('date') }} as week_start,
        cast(sum(deliveries) as bigint) as landings,
        sum(landed) / nullif(sum(deliveries), 0) as catch_per_landing
    from {{ ref('landings') }}
    where deliveries is not null
    group by all
),

weeks as (
    select
        population,
        run_year,
        sample,
        {{ week_start('date') }} as week_start,
        count(*) as days_sampled,
        cast(sum(fish) as bigint) as adults,
        cast(sum(sets) as bigint) as sets,
        sum(fish) filter (where sets is not null) / sum(sets) as catch_per_set,
        cast(sum(fish) as decimal(18, 6)) as amount
    from {{ ref('int_timing_days') }}
    group by all
    union all by name
    select
        population,
        run_year,
        sample,
        week_start,
        days_sampled,
        cast(fish as bigint) as adults,
        if(basis = 'live_per_mile', rate, null) as live_per_mile,
        cast(rate as decimal(18, 6)) as amount
    from {{ ref('int_spawning_weeks') }}
)

select
    population,
    populations.basin,
    weeks.run_year,
    weeks.sample,
    weeks.week_start,
    cast({{ julian_week('week_start') }} as bigint) as julian_week,
    weeks.days_sampled,
    weeks.adults as fish,
    weeks.amount / nullif(sum(weeks.amount) over season, 0) as proportion,
    sum(weeks.amount) over (season order by weeks.week_start)
    / nullif(sum(weeks.amount) over season, 0)
        as cumulative_proportion,
    weeks.sets,
    weeks.catch_per_set,
    landed.landings as deliveries,
    landed.catch_per_landing,
    weeks.live_per_mile
from weeks
left join landed using (population, run_year, sample, week_start)
inner join {{ ref('populations') }} as populations using (population)
window season as (partition by population, run_year, sample)
order by population, weeks.run_year, weeks.sample, weeks.week_start
