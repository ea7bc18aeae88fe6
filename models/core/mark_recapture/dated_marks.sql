{{ config(materialized='ephemeral') }}

-- A fish that is listed again under a mistyped tag is one mark.
select marks.* replace (coalesce(slips.meant, marks.tag_id) as tag_id)
from ({{ dated_records(ref('stg_marks')) }}) as marks
left join {{ ref('tag_slips') }} as slips using (population, run_year, tag_id)
where slips.is_marked_twice is not true
