models:
  - name: run_reconstruction
    description: The account of each population and year, in adults. The terminal run is the escapement plus what was removed.
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("caution") }}'}
      - {name: terminal_run, data_type: double, description: "Adults that returned, before any removal but ocean harvest."}
      - {name: terminal_run_se, data_type: double, description: "Its standard error."}
      - {name: terminal_run_ci_lower, data_type: double, description: "Its lower 95% limit."}
      - {name: terminal_run_ci_upper, data_type: double, description: "Its upper 95% limit."}
      - {name: removed, data_type: double, description: "Adults taken from the terminal run. Null if any kind is unknown, or none is recorded."}
      - {name: removed_se, data_type: double, description: "Its standard error. Counts without one are taken as exact."}
      - {name: removed_ci_lower, data_type: double, description: "Its lower 95% limit."}
      - {name: removed_ci_upper, data_type: double, description: "Its upper 95% limit."}
      - {name: escapement, data_type: double, description: "Adult spawners, as in `escapement`."}
      - {name: escapement_se, data_type: double, description: "Its standard error."}
      - {name: escapement_goal, data_type: double, description: "The year's goal in adult spawners."}
      - {name: goal_met, data_type: boolean, description: "Whether the point estimate reaches the goal. Null if it is partial."}
      - {name: exploitation_rate, data_type: double, description: "removed / terminal_run."}
      - {name: exploitation_rate_se, data_type: double, description: "Its standard error."}
      - {name: exploitation_rate_ci_lower, data_type: double, description: "Its lower 95% limit."}
      - {name: exploitation_rate_ci_upper, data_type: double, description: "Its upper 95% limit."}

  - name: run_removals
    description: Adults taken from the terminal run, one row for each population, year and kind.
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, kind]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: kind, data_type: varchar, description: "The kind of removal, such as `commercial` or `sport`."}
      - {name: source, data_type: varchar, description: "`removals`, `creel`, `corrected_cards` or `reported_cards`."}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: removed, data_type: double, description: "Adults taken."}
      - {name: removed_se, data_type: double, description: "Its standard error, where one is known."}

  - name: run_totals
    description: Accounts summed over populations, one row for each group, species and year. Filter on `level`, since a population is in both its basin and its stock aggregate.
    data_tests:
      - one_row_per: {arguments: {columns: [level, basin, stock_aggregate, species, run_year]}}
      - sound_numbers
    columns:
      - {name: level, data_type: varchar, description: "`basin` or `stock_aggregate`."}
      - {name: population, data_type: varchar, description: "The populations that are summed, as a list. Do not join on it."}
      - {name: basin, data_type: varchar, description: "The basin; null for a stock aggregate."}
      - {name: stock_aggregate, data_type: varchar, description: "The stock aggregate; null for a basin."}
      - {name: species, data_type: varchar, description: "The species, in lower case."}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: caution, data_type: varchar, description: "The cautions of the members that are counted."}
      - {name: members, data_type: bigint, description: "Populations in the group."}
      - {name: members_counted, data_type: bigint, description: "Those with an escapement or a terminal run in the year."}
      - {name: missing_members, data_type: varchar, description: "The others, as a list."}
      - {name: terminal_run, data_type: double, description: "The counted members' terminal runs. Null if one is unknown."}
      - {name: terminal_run_se, data_type: double, description: "Its standard error."}
      - {name: removed, data_type: double, description: "Their removals. Null if one is unknown."}
      - {name: removed_se, data_type: double, description: "Its standard error."}
      - {name: escapement, data_type: double, description: "Their escapements. Null if one is unknown."}
      - {name: escapement_se, data_type: double, description: "Its standard error."}
      - {name: escapement_goal, data_type: double, description: "The members' goals, if all are counted and have one."}
      - {name: exploitation_rate, data_type: double, description: "removed / terminal_run."}
