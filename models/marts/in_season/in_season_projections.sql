select
    projections.* exclude (projections.cautions),
    populations.basin,
    {{ caution_text('projections.cautions') }} as caution
from {{ table_in(ref('est_in_season_projections'), 'projections') }} as projections
inner join {{ ref('populations') }} as populations using (population)
order by population, projections.run_year, projections.method, projections.date
