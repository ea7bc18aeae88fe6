models:
  - name: fate_counts
    description: "Radio-tagged fish, one row for each population, year and fate."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, fate]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: fate, data_type: varchar, description: "`spawned`, `harvested`, `died`, `left_basin`, `tag_lost` or `unknown`."}
      - {name: n, data_type: bigint, description: "The number of fish."}
      - {name: proportion, data_type: double, description: "Their share of the year's fish, of every fate recorded."}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}

  - name: residence_times
    description: "Days alive in the spawning reach, one row for each population, year and sex."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sex]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sex, data_type: varchar, description: "`F`, `M`, `U`, or `all` for every fish."}
      - {name: n, data_type: bigint, description: "The number of fish."}
      - {name: mean_days, data_type: double, description: "Their mean residence time."}
      - {name: sd_days, data_type: double, description: "Its standard deviation among fish."}
      - {name: se, data_type: double, description: "The standard error of the mean."}
      - {name: caution, data_type: varchar, description: '{{ doc("caution") }}'}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}
