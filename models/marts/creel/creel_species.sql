select
    catches.*,
    populations.basin
from {{ table_in(ref('est_creel'), 'catches') }} as catches
inner join {{ ref('populations') }} as populations using (population)
