{{ config(tags=['across_populations']) }}

with years as (
    {% for mart in marts_with_run_year() %}
        select run_year from {{ ref(mart) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

calendar as (
    select unnest(generate_series(min(run_year), max(run_year))) as run_year from years
)

select
    run_year,
    printf('%d-%02d', run_year, (run_year + 1) % 100) as season,
    run_year // 10 * 10 as decade_start_year,
    run_year % 2 = 1 as is_odd_year
from calendar
order by run_year
