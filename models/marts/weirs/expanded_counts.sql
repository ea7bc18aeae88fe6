select
    population,
    populations.basin,
    years.run_year,
    years.status,
    years.reason,
    {{ caution_text('years.cautions') }} as caution,
    years.counted,
    years.filled,
    years.share_filled,
    years.estimate,
    years.se,
    years.ci_lower,
    years.ci_upper,
    years.days_counted,
    years.days_filled,
    years.other_years
from {{ table_in(ref('est_weirs'), 'expanded') }} as years
inner join {{ ref('populations') }} as populations using (population)
order by population, years.run_year
