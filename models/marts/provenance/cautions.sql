{# These have one kind of caution each. #}
{% set single = [
    ('assumption_tests', ref('assumption_tests'), 'rough_p_value'),
] %}
{% set of_all_years = [
    'reach_subsets', 'stock_recruit', 'calibration_models', 'expansion_factor_means'
] %}

with lists as (
    select * from {{ ref('int_cautions') }}
    {% for subject, mart, code in single %}
        union all
        select
            population,
            {{ 'null' if subject in of_all_years else 'run_year' }} as run_year, -- noqa: AL09
            '{{ subject }}' as subject,
            [{ 'code': '{{ code }}', 'sentence': caution }] as cautions
        from {{ mart }}
        where caution is not null
    {% endfor %}
),

singly as (
    select
        population,
        run_year,
        subject,
        unnest(cautions) as one
    from lists
),

told as (
    select distinct
        population,
        run_year,
        subject,
        one['code'] as code,
        one['sentence'] as sentence
    from singly
)

select
    population,
    populations.basin,
    told.run_year,
    told.subject,
    told.code,
    kinds.kind,
    string_agg(told.sentence, ' ' order by told.sentence) as sentence
from told
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('caution_kinds') }} as kinds using (code)
group by population, populations.basin, told.run_year, told.subject, told.code, kinds.kind
order by population, told.run_year, told.subject, told.code
