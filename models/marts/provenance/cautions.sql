with singly as (
    select
        population,
        run_year,
        subject,
        unnest(cautions) as one
    from {{ ref('int_cautions') }}
    where not only_asks
),

told as (
    select distinct
        population,
        run_year,
        subject,
        one['code'] as code,
        one['sentence'] as sentence,
        one['is_confirmed'] as is_confirmed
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
        string_agg(sentence, ' ' order by sentence) as sentence,
        bool_and(is_confirmed) as is_confirmed
    from counted
    where sentences > 1
    group by all
)

select
    joined.* exclude (joined.is_confirmed),
    populations.basin,
    if(joined.is_confirmed, 'note', kinds.kind) as kind
from joined
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('caution_kinds') }} as kinds on split_part(joined.code, ':', 1) = kinds.code
order by population, joined.run_year, joined.subject, joined.code
