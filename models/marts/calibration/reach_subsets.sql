select
    subsets.* exclude (subsets.cautions),
    {{ caution_text('subsets.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_calibration'), 'subsets') }} as subsets
inner join {{ ref('populations') }} as populations using (population)
order by subsets.population
