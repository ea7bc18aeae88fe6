{{ current_records(ref('stg_length_conversions')) }}
