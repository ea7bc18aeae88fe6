{{ current_records(ref('stg_sampling_rates')) }}
