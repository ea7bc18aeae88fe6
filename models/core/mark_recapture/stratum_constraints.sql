{{ current_records(ref('stg_stratum_constraints')) }}
