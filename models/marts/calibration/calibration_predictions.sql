select
    population,
    models.basin,
    stratum,
    index_number,
    model,
    models.chosen,
    curve.index_value,
    curve.estimate,
    curve.se,
    curve.ci_lower,
    curve.ci_upper,
    curve.fit_se,
    curve.band_lower,
    curve.band_upper
from {{ table_in(ref('est_calibration'), 'predictions') }} as curve
inner join {{ ref('calibration_models') }} as models
    using (population, stratum, index_number, model)
order by population, stratum, index_number, model, curve.index_value
