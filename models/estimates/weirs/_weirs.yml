models:
  - name: est_weirs
    description: >
      One row for each row of four tables. `counts` has each year's plain count, `expanded` each year that was
      sampled or filled in, `days` each site's days, and `candidates` the figures that are offered to the account.
