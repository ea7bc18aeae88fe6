models:
  - name: est_residence_times
    description: One row for each year and sex, and one for all. Spawners' mean days alive in their reach.
