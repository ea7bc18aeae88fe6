{{ config(materialized='ephemeral') }}

-- Recoveries, with the source `marking_site` where the records show it and do not say it. A fish
-- seen again at the weir where fish are marked has fallen back, and has not left the study.
with marking as (
    select distinct
        population,
        run_year,
        site
    from {{ ref('dated_marks') }}
)

select
    found.* replace (
        case
            when found.source = 'spawning' and found.date <= sites.last_day then 'marking_site'
            when found.source = 'weir' and marking.site is not null then 'marking_site'
            else found.source
        end as source
    )
from {{ ref('dated_recoveries') }} as found
left join {{ ref('revisited_sites') }} as sites using (population, run_year, site)
left join marking using (population, run_year, site)
