select
    forecasts.* exclude (forecasts.cautions),
    populations.basin,
    {{ caution_text('forecasts.cautions') }} as caution
from {{ table_in(ref('est_outlook'), 'forecasts') }} as forecasts
inner join {{ ref('populations') }} as populations using (population)
order by population, forecasts.run_year, forecasts.model
