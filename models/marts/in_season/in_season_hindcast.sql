select
    hindcast.* exclude (hindcast.cautions),
    populations.basin,
    {{ caution_text('hindcast.cautions') }} as caution
from {{ table_in(ref('est_in_season_projections'), 'hindcast') }} as hindcast
inner join {{ ref('populations') }} as populations using (population)
order by population, hindcast.method, hindcast.date_order
