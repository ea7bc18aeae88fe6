models:
  - name: int_adults
    description: One row for each record of adults marked or inspected. What their capture probabilities may depend on.
  - name: int_class_tallies
    description: One row for each year, stratification and class. M, C and R.
  - name: int_departures
    description: One row for each group of like adults inspected where marks leave the study. The marks that they stand for.
  - name: int_double_marks
    description: One row for each year. The recaptures that had two marks, and the tags lost.
  - name: int_event_days
    description: One row for each year and day of marking or recovery. The tallies that tell a carcass study from two events.
  - name: int_fish_classes
    description: One row for each year, sex, size and condition at release. The fish marked, inspected and recaptured.
  - name: int_male_shares
    description: One row for each year with sex ratios before, in and after the catch. The inputs of a change in ratio.
  - name: int_mark_batches
    description: One row for each year and batch mark. The day that stands for it.
  - name: int_pooled_tallies
    description: One row for each year of tagging. M, C and R from each source, with the year's settings and other tallies.
  - name: int_record_tallies
    description: One row for each year of fish records. Tallies of tags, ages and carcasses that show who was counted.
  - name: int_release_tallies
    description: One row for each year, week, stratum, subsample and sampling rate. The adults marked, and the marks that left.
  - name: int_sample_tallies
    description: One row for each year, week and area of recovery, week of marking and subsample. The adults inspected.
  - name: int_samples_elsewhere
    description: One row for each group of like adults inspected away from the spawning grounds. The marks found among them.
  - name: int_share_tallies
    description: One row for each year, test and group. The counts of a chi-square test.
  - name: int_time_strata
    description: One row for each year, event and analyst's stratum. Its first day, and the next one's.
  - name: int_traced_recoveries
    description: One row for each record of adults inspected. Each recapture's day of marking.
