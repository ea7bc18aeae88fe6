{{ config(materialized='ephemeral') }}

-- Each year that has records of origin or of spawning condition.
select * from {{ table_in(ref('est_origin'), 'years') }}
