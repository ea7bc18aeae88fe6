-- A view, so it follows each of Kype's builds.
select
    population,
    run_year,
    case
        when count(*) over five_years = 5 and min(estimate) over five_years > 0
            then exp(avg(ln(greatest(estimate, 1))) over five_years)
    end as geometric_mean
from {{ source('kype', 'escapement') }}
where status in ('estimated', 'provisional')
window five_years as (
    partition by population order by run_year range between 4 preceding and current row
)
