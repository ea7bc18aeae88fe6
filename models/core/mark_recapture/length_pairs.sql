-- Each year's length types other than fork length, with sums over the recaptures that were
-- measured that way (x) and had a fork length at marking (y).
{% set measured = [
    '(' ~ dated_records(ref('stg_marks')) ~ ')',
    '(' ~ dated_records(ref('stg_recoveries')) ~ ')',
    ref('dated_fish_samples'),
    ref('dated_carcass_handlings'),
] %}

with needed as (
    {% for fish in measured %}
        select distinct
            fish.population,
            fish.run_year,
            fish.length_type
        from {{ fish }} as fish
        where fish.length_type <> 'fork'
        {{ 'union' if not loop.last }}
    {% endfor %}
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
)

select
    population,
    run_year,
    length_type,
    pairs.sex,
    count(pairs.x) as n,
    sum(pairs.x) as x,
    sum(pairs.y) as y,
    sum(pairs.x * pairs.x) as xx,
    sum(pairs.y * pairs.y) as yy,
    sum(pairs.x * pairs.y) as xy
from needed
left join pairs using (population, run_year, length_type)
group by all
