-- For each year, length type and sex, the one line that gives fork length.
with needed as (
    select
        measured.*,
        unnest(['F', 'M', 'U']) as sex
    from (
        select distinct
            population,
            run_year,
            length_type
        from ({{ dated_records(ref('stg_marks')) }}) as marks
        union
        select distinct
            population,
            run_year,
            length_type
        from ({{ dated_records(ref('stg_recoveries')) }}) as recoveries
        union
        select distinct
            population,
            run_year,
            length_type
        from {{ ref('dated_fish_samples') }}
        union
        select distinct
            population,
            run_year,
            length_type
        from {{ ref('dated_carcass_handlings') }}
    ) as measured
    where measured.length_type <> 'fork'
),

-- Decimals add exactly, so the fit does not depend on the order of the rows.
pairs as (
    select
        population,
        run_year,
        found.length_type,
        tagged.sex,
        found.length_mm::decimal(6, 1) as x,
        tagged.length_mm::decimal(6, 1) as y
    from {{ ref('dated_recoveries') }} as found
    inner join {{ ref('dated_marks') }} as tagged using (population, run_year, tag_id)
    where
        found.tag_id is not null and found.length_type <> 'fork' and tagged.length_type = 'fork'
        and found.length_mm is not null and tagged.length_mm is not null
),

sums as (
    select
        population,
        run_year,
        length_type,
        coalesce(sex, 'all') as line_sex,
        count(*) as recaptures,
        sum(x)::double / count(*) as mean_x,
        sum(y)::double / count(*) as mean_y,
        sum(x * x)::double / count(*) - mean_x * mean_x as var_x,
        sum(y * y)::double / count(*) - mean_y * mean_y as var_y,
        sum(x * y)::double / count(*) - mean_x * mean_y as covariance
    from pairs
    group by population, length_type, cube (run_year, sex)
),

candidates as (
    select
        population,
        run_year,
        length_type,
        sex,
        slope,
        intercept_mm,
        'given' as origin,
        1 as preference,
        null as recaptures,
        null as r_squared
    from {{ ref('length_conversions') }}
    union all by name
    select
        population,
        run_year,
        length_type,
        line_sex as sex,
        covariance / var_x as slope,
        mean_y - covariance / var_x * mean_x as intercept_mm,
        'fitted' as origin,
        2 as preference,
        recaptures,
        covariance * covariance / (var_x * var_y) as r_squared
    from sums
    where
        recaptures >= 5 and line_sex <> 'U' and var_x > 1 and covariance > 0
        and covariance * covariance >= 0.5 * var_x * var_y
    union all by name
    select
        population,
        run_year,
        length_type,
        'U' as sex,
        avg(slope) as slope,
        avg(intercept_mm) as intercept_mm,
        'mean_of_given' as origin,
        3 as preference
    from {{ ref('length_conversions') }}
    where sex in ('F', 'M')
    group by all
    having count(*) = 2
)

select
    needed.*,
    candidates.slope,
    candidates.intercept_mm,
    candidates.origin,
    candidates.sex as line_sex,
    candidates.run_year as line_run_year,
    candidates.recaptures,
    candidates.r_squared
from needed
inner join candidates using (population, length_type)
where
    coalesce(candidates.run_year, needed.run_year) = needed.run_year
    and candidates.sex in (needed.sex, 'all')
qualify row_number() over (
    partition by needed.population, needed.run_year, needed.length_type, needed.sex
    order by candidates.preference, candidates.run_year is null, candidates.sex = 'all'
) = 1
