select
    populations.basin,
    timing.* exclude (cautions), -- noqa: RF02
    {{ caution_text('timing.cautions') }} as caution
from {{ ref('est_run_timing') }} as timing
inner join {{ ref('populations') }} as populations using (population)
order by population, timing.run_year, timing.sample, timing.basis
