with elsewhere as (
    select
        population,
        run_year,
        source,
        site,
        sum(inspected) as inspected,
        sum(recaptured) as recaptured,
        case
            when count(sampling_rate) = count(*)
                then round(sum(inspected) / nullif(sum(fish_there)::double, 0), 8)
        end as sampling_rate,
        sum(marks_removed) as marks_removed
    from {{ ref('int_departures') }}
    group by population, run_year, source, site
),

from_fish as (
    select
        population,
        run_year,
        'spawning' as source,
        sub_basin as site,
        sum(recaptured + unmarked) as inspected,
        sum(recaptured) as recaptured
    from {{ ref('int_sample_tallies') }}
    group by all
),

sites as (
    select * from elsewhere
    union all by name
    select * from from_fish
    union all by name
    select summaries.*
    from {{ ref('recovery_summaries') }} as summaries
    anti join from_fish using (population, run_year)
    where summaries.source = 'spawning'
)

select
    population,
    populations.basin,
    sites.run_year,
    sites.source,
    sites.site,
    sites.inspected::bigint as inspected,
    sites.recaptured::bigint as recaptured,
    sites.sampling_rate::double as sampling_rate,
    -- Stratified counts are net of these already, and nothing is taken off them.
    if(years.is_net, 0, coalesce(sites.marks_removed, 0))::double as marks_removed
from sites
inner join {{ ref('populations') }} as populations using (population)
left join {{ table_in(ref('est_mark_recapture'), 'years') }} as years using (population, run_year)
order by population, sites.run_year, sites.source, sites.site
