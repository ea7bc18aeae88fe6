-- Written by `make generate`; do not edit.
select * from {{ table_in(ref('est_mark_recapture'), 'candidates') }}
union all by name
select * from {{ table_in(ref('est_weirs'), 'candidates') }}
union all by name
select * from {{ table_in(ref('est_carcasses'), 'candidates') }}
union all by name
select * from {{ ref('est_reported_candidates') }}
union all by name
select * from {{ table_in(ref('est_surveys'), 'candidates') }}
