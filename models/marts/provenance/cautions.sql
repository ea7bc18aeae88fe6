with singly as (
    select
        population,
        run_year,
        subject,
        unnest(cautions) as one
    from {{ ref('int_cautions') }}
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
