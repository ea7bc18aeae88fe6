models:
  - name: run_timing
    description: "When the run passed, one row for each population, year, sample and basis."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, basis]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the run was counted: `tagging`, `weir`, `fishery`, `carcass`, or `spawning` for live fish on surveys."}
      - {name: basis, data_type: varchar, description: "What is added up: each day's `count`, `catch_per_set`, `live_per_mile` or `live_per_visit`."}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: days_sampled, data_type: bigint, description: "Days that have a record; for `spawning`, weeks."}
      - {name: first_date, data_type: date, description: "The first day sampled."}
      - {name: date_10, data_type: date, description: "The day by whose end 10% had passed."}
      - {name: date_50, data_type: date, description: "The day by whose end half had passed."}
      - {name: date_90, data_type: date, description: "The day by whose end 90% had passed."}
      - {name: last_date, data_type: date, description: "The last day sampled."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("caution") }}'}

  - name: timing_weeks
    description: "Adults counted, one row for each population, year, sample and week that was sampled."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, week_start]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the run was counted: `tagging`, `weir`, `fishery`, `carcass`, or `spawning` for live fish on surveys."}
      - {name: week_start, data_type: date, description: "The first day of the Julian week."}
      - {name: julian_week, data_type: bigint, description: "The week of the calendar year, from 1 to 52. Sort by `week_start`."}
      - {name: days_sampled, data_type: bigint, description: "Days of the week that have a record."}
      - {name: fish, data_type: bigint, description: "Adults counted on those days."}
      - {name: proportion, data_type: double, description: "Their share of the season's count. For `spawning`, of the weekly counts per mile, or per visit."}
      - {name: cumulative_proportion, data_type: double, description: "The share counted by the end of the week."}
      - {name: sets, data_type: bigint, description: "Sets of the net, where they were recorded."}
      - {name: catch_per_set, data_type: double, description: "Adults per set, on the days whose sets were recorded."}
      - {name: deliveries, data_type: bigint, description: "The fishery's landings, where they were recorded."}
      - {name: catch_per_landing, data_type: double, description: "Adults per landing, on the days whose landings were recorded."}
      - {name: live_per_mile, data_type: double, description: "For `spawning`: live fish per mile walked, over all streams."}
