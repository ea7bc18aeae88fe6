select
    runs.* exclude (runs.cautions, runs.whole_run, runs.caught),
    populations.basin,
    {{ caution_text('runs.cautions') }} as caution
from {{ ref('int_runs') }} as runs
inner join {{ ref('populations') }} as populations using (population)
order by population, runs.run_year
