select
    population,
    models.basin,
    stratum,
    index_number,
    model,
    models.chosen,
    terms.term,
    terms.estimate,
    terms.se,
    terms.t_value,
    terms.p_value
from {{ table_in(ref('est_calibration'), 'coefficients') }} as terms
inner join {{ ref('calibration_models') }} as models
    using (population, stratum, index_number, model)
order by population, stratum, index_number, model, terms.term
