{{ current_records(ref('stg_decisions')) }}
