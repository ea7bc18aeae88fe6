-- Recovered tags, by where they were found, their week of tagging and the days in between.
select
    population,
    run_year,
    {{ sample_of('source') }} as sample,
    if(source = 'spawning', coalesce(sub_basin, site, reach_id), site) as site,
    {{ week_start('marked_on') }} as period_start,
    {{ week_end('period_start') }} as period_end,
    date - marked_on as days,
    count(*) as fish
from {{ ref('recoveries') }}
where marked_on is not null and not is_repeat and source <> 'marking_site'
group by all
