{{ current_records(ref('stg_other_stocks')) }}
