{{ current_records(ref('stg_recovery_summaries')) }}
