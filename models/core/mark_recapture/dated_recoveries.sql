{{ config(materialized='ephemeral') }}

select found.* replace (coalesce(slips.meant, found.tag_id) as tag_id)
from ({{ dated_records(ref('stg_recoveries')) }}) as found
left join {{ ref('tag_slips') }} as slips using (population, run_year, tag_id)
