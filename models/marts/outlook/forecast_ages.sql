select
    ages.*,
    populations.basin
from {{ table_in(ref('est_outlook'), 'forecast_ages') }} as ages
inner join {{ ref('populations') }} as populations using (population)
order by population, ages.run_year, ages.model, ages.age
