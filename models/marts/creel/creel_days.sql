select
    days.*,
    populations.basin
from {{ table_in(ref('est_creel'), 'days') }} as days
inner join {{ ref('populations') }} as populations using (population)
