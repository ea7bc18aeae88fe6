select
    taken.* exclude (taken.cautions, taken.removed_ci_lower, taken.removed_ci_upper),
    populations.basin
from {{ table_in(ref('est_account'), 'removals') }} as taken
inner join {{ ref('populations') }} as populations using (population)
order by population, taken.run_year, taken.kind
