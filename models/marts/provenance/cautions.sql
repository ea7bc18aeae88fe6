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
),

-- Few codes have several sentences, and joining them in order is slow, so those are done apart.
counted as (
    select
        *,
        count(*) over (partition by population, run_year, subject, code) as sentences
    from told
),

joined as (
    select * exclude (sentences) from counted
    where sentences = 1
    union all
    select
        population,
        run_year,
        subject,
        code,
        string_agg(sentence, ' ' order by sentence) as sentence
    from counted
    where sentences > 1
    group by all
)

select
    joined.*,
    populations.basin,
    kinds.kind
from joined
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('caution_kinds') }} as kinds using (code)
order by population, joined.run_year, joined.subject, joined.code
