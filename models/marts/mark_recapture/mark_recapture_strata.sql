select
    population,
    populations.basin,
    classes.run_year,
    classes.method,
    classes.sex,
    classes.size_class,
    classes.min_length_mm,
    classes.max_length_mm,
    classes.is_adult,
    classes.reason,
    classes.status,
    classes.marked,
    classes.inspected,
    classes.recaptured,
    classes.estimate,
    classes.se,
    classes.as_recorded,
    classes.used
from {{ table_in(ref('est_mark_recapture'), 'classes') }} as classes
inner join {{ ref('populations') }} as populations using (population)
order by
    population, classes.run_year, classes.method, classes.sex, classes.is_adult,
    classes.min_length_mm nulls first, classes.max_length_mm, classes.size_class
