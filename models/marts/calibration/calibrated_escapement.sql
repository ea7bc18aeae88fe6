select
    population,
    populations.basin,
    years.run_year,
    years.status,
    years.reason,
    {{ caution_text('years.cautions') }} as caution,
    years.stratum,
    years.index_number,
    years.model,
    years.index_value,
    years.estimate,
    years.se,
    years.ci_lower,
    years.ci_upper,
    years.escapement is not null as left_out,
    years.escapement as known_escapement,
    years.escapement_se as known_se
from {{ table_in(ref('est_calibration'), 'years') }} as years
inner join {{ ref('populations') }} as populations using (population)
order by population, years.run_year
