-- Each question where it arose, whether or not it has been answered.
with singly as (
    select
        population,
        run_year,
        subject,
        unnest([one for one in cautions if not one['is_inherited']], max_depth := 2) as own
    from {{ ref('int_cautions') }}
)

-- A year's figures repeat each other's questions, sometimes with a word on whose they are.
select
    singly.population,
    singly.run_year,
    singly.code,
    arg_min(singly.sentence, (length(singly.sentence), singly.sentence)) as sentence,
    min(singly.otherwise) as estimate_otherwise,
    bool_and(singly.is_confirmed) as is_confirmed
from singly
inner join {{ ref('caution_kinds') }} as kinds on split_part(singly.code, ':', 1) = kinds.code
where kinds.kind = 'question'
group by all
