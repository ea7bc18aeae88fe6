select
    broods.* exclude (broods.cautions, broods.sources, broods.is_mixed),
    populations.basin,
    {{ caution_text('broods.cautions') }} as caution
from {{ ref('est_broods') }} as broods
inner join {{ ref('populations') }} as populations using (population)
order by population, broods.brood_year
