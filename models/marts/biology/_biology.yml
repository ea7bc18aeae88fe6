models:
  - name: tagging_effort
    description: "Catch and effort at tagging, one row for each population, day and site."
    data_tests:
      - one_row_per: {arguments: {columns: [population, date, site]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: date, data_type: date, description: "The day of fishing."}
      - {name: site, data_type: varchar, description: "The tagging site."}
      - {name: captured, data_type: bigint, description: "Adults caught, tagged or not."}
      - {name: tagged, data_type: bigint, description: "Those of them that were tagged."}
      - {name: sets, data_type: bigint, description: "Sets of the net."}
      - {name: bycatch, data_type: bigint, description: "Fish of other species caught."}
      - {name: catch_per_set, data_type: double, description: "captured / sets."}

  - name: travel_times
    description: "Days from tagging to recovery, one row for each population, year, place and period of tagging, and one for the season. Filter on `span`."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, site, period_start]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the tags were found: `carcass`, `fishery`, `weir`, `broodstock` or `out_of_basin`."}
      - {name: site, data_type: varchar, description: "The place of recovery. For carcasses it is the sub-basin, if the reach has one."}
      - {name: span, data_type: varchar, description: "`period` or `season`."}
      - {name: period_start, data_type: date, description: "The first day of the period of tagging. Null for the season."}
      - {name: period_end, data_type: date, description: "Its last day."}
      - {name: n, data_type: bigint, description: "Tags recovered."}
      - {name: mean_days, data_type: double, description: "The mean time from tagging to recovery."}
      - {name: sd_days, data_type: double, description: "Its standard deviation among fish."}
      - {name: min_days, data_type: bigint, description: "The shortest time."}
      - {name: max_days, data_type: bigint, description: "The longest time."}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("caution") }}'}

  - name: sex_ratios
    description: "The sex ratio of the adults handled, one row for each population, year, sample and period, and one for the season. Filter on `span`."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, period_start]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the fish were sampled: `tagging`, `carcass`, `fishery`, `weir` or `broodstock`."}
      - {name: span, data_type: varchar, description: "`period` or `season`."}
      - {name: period_start, data_type: date, description: "The period's first day. Null for the season."}
      - {name: period_end, data_type: date, description: "Its last day."}
      - {name: n, data_type: bigint, description: "Adults of known sex."}
      - {name: male_proportion, data_type: double, description: "The share of them that were male."}
      - {name: female_proportion, data_type: double, description: "The share that were female."}
      - {name: proportion_se, data_type: double, description: "The standard error of either share."}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}

  - name: mean_lengths
    description: "Mean length, jacks included, one row for each population, year, sample, length type, sex and age. Rows for `all` sexes or a null age are totals of the others."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, length_type, sex, age]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the fish were sampled: `tagging`, `carcass`, `fishery`, `weir` or `broodstock`; or `combined`, which is the first two."}
      - {name: length_type, data_type: varchar, description: "`fork`, unless the lengths were of another type and could not be converted."}
      - {name: sex, data_type: varchar, description: "`F`, `M`, `U` or `all`."}
      - {name: age, data_type: bigint, description: "Total age in years. Null: every fish, aged or not."}
      - {name: n, data_type: bigint, description: "Fish measured."}
      - {name: mean_length_mm, data_type: double, description: "Their mean length."}
      - {name: sd_length_mm, data_type: double, description: "The standard deviation among fish."}
      - {name: se_length_mm, data_type: double, description: "The standard error of the mean."}
      - {name: data_source, data_type: varchar, description: '{{ doc("data_source") }}'}

  - name: length_distributions
    description: "Fish by length, jacks included, one row for each population, year, sample, length type and 25 mm that holds any."
    data_tests:
      - one_row_per: {arguments: {columns: [population, run_year, sample, length_type, min_length_mm]}}
      - sound_numbers
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: basin, data_type: varchar, description: '{{ doc("basin") }}'}
      - {name: run_year, data_type: bigint, description: '{{ doc("run_year") }}'}
      - {name: sample, data_type: varchar, description: "Where the fish were sampled: `tagging`, `carcass`, `fishery`, `weir` or `broodstock`; or `recaptured`, which is part of `carcass`."}
      - {name: length_type, data_type: varchar, description: "`fork`, unless the lengths were of another type and could not be converted."}
      - {name: min_length_mm, data_type: bigint, description: "The lengths are at least this."}
      - {name: max_length_mm, data_type: bigint, description: "The lengths are under this."}
      - {name: n, data_type: bigint, description: "Fish measured."}
      - {name: proportion, data_type: double, description: "Their share of the sample."}
      - {name: cumulative_proportion, data_type: double, description: "The share of the sample that is under `max_length_mm`."}
