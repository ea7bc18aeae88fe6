select
    found.* exclude (found.cautions),
    populations.basin,
    found.run_year - found.brood_year as age,
    releases.hatchery,
    releases.released,
    {{ caution_text('found.cautions') }} as caution
from {{ table_in(ref('est_origin'), 'contributions') }} as found
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('hatchery_releases') }} as releases using (population, cwt_code)
order by population, found.run_year, found.source, found.level, found.brood_year, found.cwt_code
