{{ current_records(ref('stg_confirmations')) }}
