{{ config(materialized='ephemeral') }}

-- Recoveries, with the source `marking_site` where the records show it and do not say it.
select
    found.* replace (
        if(found.source = 'spawning' and found.date <= sites.last_day, 'marking_site', found.source)
            as source
    )
from {{ ref('dated_recoveries') }} as found
left join {{ ref('revisited_sites') }} as sites using (population, run_year, site)
