{{ current_records(ref('stg_mixing_counts')) }}
