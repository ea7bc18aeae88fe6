models:
  - name: int_daily_counts
    description: One row for each site and day. The counts that may be expanded.
  - name: int_passage_periods
    description: One row for each site, bank and period. Its net count, and that scaled to the period.
  - name: int_weir_years
    description: One row for each year of counts. What is known of it beside them.
  - name: int_weir_candidates
    description: One row for each population, year and method, as `int_candidates` takes them.
    config: {materialized: ephemeral}
