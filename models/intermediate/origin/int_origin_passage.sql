-- The fish that a weir's or tower's record of origin can speak for: those counted by origin, and
-- those that passed from the first week to the last in which fish were examined.
with examined as (
    select
        population,
        run_year,
        min(week_start) as first_date,
        max(week_start) + 6 as last_date
    from {{ ref('int_fish_tallies') }}
    where
        tally = 'age' and sample = 'weir'
        and coalesce(adipose_clip, otolith_mark, origin) is not null
    group by all
)

select
    population,
    run_year,
    'weir' as sample,
    coalesce(
        {{ ordered_sum('days.estimate') }} filter (
            days.date between examined.first_date and examined.last_date
        ),
        0
    ) as fish
from examined
inner join {{ table_in(ref('est_weirs'), 'days') }} as days using (population, run_year)
where examined.first_date is not null
group by all
union all
select
    population,
    run_year,
    sample,
    {{ ordered_sum('passed') }} as fish
from {{ ref('int_origin_counts') }}
where sample = 'counts' and origin <> 'unknown'
group by all
