select
    returns.* exclude (returns.cautions, returns.origin_cautions, returns.has_hatchery_fish),
    populations.basin
from {{ ref('est_brood_returns') }} as returns
inner join {{ ref('populations') }} as populations using (population)
order by population, returns.brood_year, returns.age
