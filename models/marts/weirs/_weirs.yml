models:
  - name: expanded_counts
    description: "Passage that was sampled or filled in, one row for each population and year that needed either."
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
      - {name: counted, data_type: double, description: "Adults in the counts as they were loaded, before any expanding. Of a count of all species, this population's share."}
      - {name: filled, data_type: double, description: "Adults in the estimate that passed while nobody was counting."}
      - {name: share_filled, data_type: double, description: "The share of the run that passed while nobody was counting. Over 0.4, it is not added."}
      - {name: estimate, data_type: double, description: "Adults that passed."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: days_counted, data_type: bigint, description: "Days with a usable count, added over the sites."}
      - {name: days_filled, data_type: bigint, description: "Whole days that were filled in, by Kype or as `interpolated`."}
      - {name: other_years, data_type: bigint, description: "The fewest other years behind any fill that used them."}

  - name: passage_days
    description: "Passage at weirs, towers, video and sonar, one row for each population, year, site and day."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, site, date]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: site, data_type: varchar, description: "Where fish were counted. Sites of different kinds may count the same fish."}
      - {name: date, data_type: date, description: "The day."}
      - {name: basis, data_type: varchar, description: "`counted`, `part_day`, `interpolated`, `not_counted`, or filled from `neighbours` or `other_years`."}
      - {name: counted, data_type: double, description: "Adults in the day's counts, before any expanding."}
      - {name: filled, data_type: double, description: "Adults in the estimate that passed while nobody was counting."}
      - {name: estimate, data_type: double, description: "Adults that passed in the day."}

  - name: weir_escapement
    description: "A season's weir counts, one row for each population and year. Only a complete count is `estimated`."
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
      - {name: estimate, data_type: double, description: "Adults passed, summed over days and weirs. Null for a count of none that is not known to be complete."}
      - {name: se, data_type: double, description: "0 for a complete count with nothing interpolated; otherwise not known."}
      - {name: interpolated, data_type: double, description: "The part of the count that was filled in."}
      - {name: first_date, data_type: date, description: "The first day with a count."}
      - {name: last_date, data_type: date, description: "The last day with a count."}
      - {name: days_counted, data_type: bigint, description: "Days with a count, summed over weirs."}
      - {name: days_missed, data_type: bigint, description: "Days listed with a blank count, or absent between the first count and the last, summed over weirs."}
