{{ current_records(ref('stg_seasons')) }}
