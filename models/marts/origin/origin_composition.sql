select
    years.* exclude (
        years.cautions,
        years.run_cautions,
        years.natural_run,
        years.natural_among_unclipped,
        years.natural_share
    ),
    populations.basin,
    {{ caution_text('years.cautions') }} as caution
from {{ ref('int_origin_years') }} as years
inner join {{ ref('populations') }} as populations using (population)
order by population, years.run_year
