{{ current_records(ref('stg_escapement_goals')) }}
