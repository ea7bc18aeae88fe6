select
    strata.*,
    populations.basin
from {{ table_in(ref('est_origin'), 'strata') }} as strata
inner join {{ ref('populations') }} as populations using (population)
order by population, strata.run_year, strata.source, strata.sample_id
