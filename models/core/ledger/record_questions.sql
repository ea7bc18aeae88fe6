{{ config(tags=['every_population']) }}

select * from {{ ref('stg_questions') }}
