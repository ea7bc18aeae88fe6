{{ config(tags=['across_populations']) }}

with of_sums as (
    select
        run_year,
        unnest(questions, max_depth := 2) as own
    from {{ ref('est_run_totals') }}
),

every_question as (
    select
        *,
        false as is_of_records
    from {{ ref('int_questions') }}
    union all by name
    select
        label as population,
        run_year,
        code,
        sentence,
        otherwise as estimate_otherwise,
        is_confirmed,
        false as is_of_records
    from of_sums
    union all by name
    select
        *,
        true as is_of_records
    from {{ ref('record_questions') }}
),

-- A layout is asked about once, a standing question once for a population, and others each year.
-- Those that are answered keep their numbers, so that confirming one does not renumber the rest.
numbered as (
    select
        asked.* replace (coalesce(asked.remedy, kinds.remedy) as remedy),
        dense_rank() over (
            order by
                not asked.is_of_records,
                if(asked.is_of_records, null, asked.population),
                if(asked.is_of_records or kinds.is_standing, null, asked.run_year) nulls first,
                asked.code
        ) as number
    from every_question as asked
    inner join {{ ref('caution_kinds') }} as kinds on split_part(asked.code, ':', 1) = kinds.code
)

select
    numbered.number,
    population,
    populations.basin,
    numbered.run_year,
    numbered.code,
    min(numbered.sentence) as sentence,
    arg_min(numbered.remedy, numbered.sentence) as remedy,
    min(numbered.estimate_otherwise) as estimate_otherwise
from numbered
inner join {{ ref('populations') }} as populations using (population)
where not numbered.is_confirmed
group by all
order by all
