select
    population,
    populations.basin,
    surveys.run_year,
    surveys.carcass_group,
    surveys.period,
    surveys.first_date,
    surveys.last_date,
    surveys.handled,
    surveys.recaptured,
    surveys.released,
    surveys.seen_again,
    surveys.missed,
    surveys.pooled_period,
    surveys.data_source
from {{ table_in(ref('est_carcasses'), 'surveys') }} as surveys
inner join {{ ref('populations') }} as populations using (population)
order by population, surveys.run_year, surveys.carcass_group, surveys.period
