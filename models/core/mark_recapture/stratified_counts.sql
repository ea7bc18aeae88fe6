{{ current_records(ref('stg_stratified_counts')) }}
