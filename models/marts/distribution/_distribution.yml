models:
  - name: spawner_distribution
    description: "Spawners by habitat from telemetry, one row for each population, year and habitat."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, habitat]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: habitat, data_type: varchar, description: "`mainstem` or `tributary`."}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("caution") }}'}
      - {name: n, data_type: bigint, description: "Fish tracked to spawning in this habitat."}
      - {name: tracked, data_type: bigint, description: "Fish tracked to spawning in either habitat."}
      - {name: proportion, data_type: double, description: "n / tracked."}
      - {name: proportion_se, data_type: double, description: "Its standard error."}
      - {name: proportion_ci_lower, data_type: double, description: "Its lower 95% limit."}
      - {name: proportion_ci_upper, data_type: double, description: "Its upper 95% limit."}
      - {name: estimate, data_type: double, description: "Adult spawners in this habitat: proportion x escapement."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}
