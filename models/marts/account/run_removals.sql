select
    population,
    populations.basin,
    taken.run_year,
    taken.kind,
    taken.source,
    taken.status,
    taken.reason,
    taken.removed,
    taken.removed_se
from {{ ref('est_account') }} as taken
inner join {{ ref('populations') }} as populations using (population)
where taken.part = 'removal'
order by population, taken.run_year, taken.kind
