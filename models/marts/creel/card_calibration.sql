select
    calibration.* exclude (calibration.cautions),
    {{ caution_text('calibration.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_creel'), 'calibration') }} as calibration
inner join {{ ref('populations') }} as populations using (population)
