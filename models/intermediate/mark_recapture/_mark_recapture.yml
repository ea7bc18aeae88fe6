models:
  - name: int_mark_recapture_candidates
    description: One row for each population, year and method, as `int_candidates` takes them.
    config: {materialized: ephemeral}
  - name: int_adult_lists
    description: One row for each year, and number of fish that a record counts. The records of adults marked or inspected.
  - name: int_carcass_like_years
    description: One row for each year whose two events look like one carcass study. The signs of it.
  - name: int_class_tallies
    description: One row for each year, stratification and class. M, C and R.
  - name: int_departures
    description: One row for each group of like adults inspected where marks leave the study. The marks that they stand for.
  - name: int_double_marks
    description: One row for each year. The recaptures that had two marks, and the tags lost.
  - name: int_fish_classes
    description: One row for each year, sex, size and condition at release. The fish marked, inspected and recaptured.
  - name: int_male_shares
    description: One row for each year with sex ratios before, in and after the catch. The inputs of a change in ratio.
  - name: int_mark_batches
    description: One row for each year and batch mark. The day that stands for it.
  - name: int_pooled_tallies
    description: One row for each year of tagging. M, C and R, and what the records show to be wrong with them.
  - name: int_recapture_checks
    description: One row for each year of fish records. Tallies of repeats and jacks, and cautions on who was counted.
  - name: int_release_tallies
    description: One row for each year, week, stratum and subsample. The adults marked, and the marks that left.
  - name: int_sample_tallies
    description: One row for each year, week and area of recovery, week of marking and subsample. The adults inspected.
  - name: int_samples_elsewhere
    description: One row for each group of like adults inspected away from the spawning grounds. The marks found among them.
  - name: int_share_tallies
    description: One row for each year, test and group. The counts of a chi-square test.
  - name: int_size_selectivity
    description: One row for each year with lengths from both events. Its case of size selection.
  - name: int_summary_checks
    description: One row for each year whose summary has several levels, or a gap in its sizes. Its cautions.
  - name: int_time_strata
    description: One row for each year, event and analyst's stratum. Its first day, and the next one's.
  - name: int_traced_recoveries
    description: One row for each record of adults inspected. Each recapture's day of marking.
