select
    hindcasts.*,
    populations.basin
from {{ table_in(ref('est_outlook'), 'hindcasts') }} as hindcasts
inner join {{ ref('populations') }} as populations using (population)
order by population, hindcasts.run_year, hindcasts.model
