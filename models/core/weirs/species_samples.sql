{{ dated_records(ref('stg_species_samples')) }}
