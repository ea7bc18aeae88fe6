select
    population,
    populations.basin,
    strata.run_year,
    strata.method,
    strata.event,
    strata.stratum,
    strata.label,
    strata.handled,
    strata.recaptured,
    strata.probability,
    strata.estimate,
    strata.se
from {{ table_in(ref('est_mark_recapture'), 'darroch_strata') }} as strata
inner join {{ ref('populations') }} as populations using (population)
order by population, strata.run_year, strata.method, strata.event, strata.stratum
