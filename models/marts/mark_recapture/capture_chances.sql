with points as (
    select
        *,
        case when attribute = 'date' then value::integer - 1 end as weeks_into_run_year
    from {{ table_in(ref('est_mark_recapture'), 'chances') }}
)

select
    population,
    populations.basin,
    points.run_year,
    points.attribute,
    case when points.attribute = 'length' then points.value end as length_mm,
    case when points.attribute = 'sex' then if(points.value > 0, 'F', 'M') end as sex,
    make_date(points.run_year + floor(points.weeks_into_run_year / 52)::bigint, 1, 1)
    + 7 * ((points.weeks_into_run_year + 52) % 52) as week_start,
    points.marking,
    points.marking_ci_lower,
    points.marking_ci_upper,
    points.recovery,
    points.recovery_ci_lower,
    points.recovery_ci_upper
from points
inner join {{ ref('populations') }} as populations using (population)
order by population, points.run_year, points.attribute, points.value
