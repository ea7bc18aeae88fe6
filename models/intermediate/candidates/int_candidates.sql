-- Written by `make generate`; do not edit.
select * from {{ ref('int_mark_recapture_candidates') }}
union all by name
select * from {{ table_in(ref('est_weirs'), 'candidates') }}
union all by name
select * from {{ table_in(ref('est_carcasses'), 'candidates') }}
union all by name
select * from {{ ref('int_reported_candidates') }}
union all by name
select * from {{ ref('int_survey_candidates') }}
