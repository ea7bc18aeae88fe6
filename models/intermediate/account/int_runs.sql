{{ config(materialized='ephemeral') }}

-- Each year's terminal run. `whole_run` has it only where it is known in full.
select * exclude (method) from {{ table_in(ref('est_account'), 'runs') }}
