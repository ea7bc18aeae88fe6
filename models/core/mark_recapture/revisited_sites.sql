-- Marking sites at which, while marking went on, every fish recorded as inspected was marked.
-- Crews met those fish again as they marked: it was no second sample. One row a site and year.
with marking as (
    select
        population,
        run_year,
        site,
        -- The last days of netting may catch no new fish.
        max(date) + 3 as last_day
    from {{ ref('dated_marks') }}
    where site is not null
    group by all
),

found as (
    select
        population,
        run_year,
        if(fish.date <= marking.last_day, site, null) as site,
        if(fish.date <= marking.last_day, marking.last_day, null) as last_day,
        sum(fish.count) as inspected,
        sum(if(fish.marked = 'yes', fish.count, 0)) as recaptured
    from {{ ref('dated_recoveries') }} as fish
    left join marking using (population, run_year, site)
    where fish.source = 'spawning' and fish.marked <> 'unknown'
    group by 1, 2, 3, 4
)

select
    population,
    run_year,
    here.site,
    here.last_day,
    here.recaptured::bigint as recaptured
from found as here
inner join found as elsewhere using (population, run_year)
where
    here.site is not null and elsewhere.site is null and here.recaptured = here.inspected
    -- So many marked fish in a row must be unlikely at the share that was marked elsewhere.
    and (elsewhere.recaptured / elsewhere.inspected) ** here.recaptured < 0.02
