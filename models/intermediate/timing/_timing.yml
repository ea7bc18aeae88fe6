models:
  - name: int_timing_curves
    description: One row for each year, sample, basis and date. The fish counted, or the fish for the effort.
  - name: int_spawning_weeks
    description: One row for each year and week of live counts. The fish for the effort.
