select
    population,
    populations.basin,
    days.run_year,
    days.site,
    days.date,
    days.basis,
    days.counted,
    days.filled,
    days.estimate
from {{ table_in(ref('est_weirs'), 'days') }} as days
inner join {{ ref('populations') }} as populations using (population)
order by population, days.run_year, days.site, days.date
