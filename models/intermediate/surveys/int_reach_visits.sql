-- One row for each usable visit. `scale` takes a count on part of a reach to the whole of it.
select
    visits.* exclude (miles), -- noqa: RF02
    reaches.stream,
    {{ season_week('visits.date', 'visits.run_year') }} as season_week,
    coalesce(visits.miles, reaches.miles) as miles_walked,
    coalesce(reaches.miles / visits.miles, 1) as scale
from {{ ref('int_visits') }} as visits
inner join {{ ref('int_reach_years') }} as reaches using (population, run_year, reach_id)
