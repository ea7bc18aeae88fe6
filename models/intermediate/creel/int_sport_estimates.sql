select * from {{ table_in(ref('est_creel'), 'sport_estimates') }}
