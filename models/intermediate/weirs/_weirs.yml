models:
  - name: int_passage_minutes
    description: One row for each site, year and length of count. The counts that saw fish.
  - name: int_passage_periods
    description: One row for each site, bank and period. Its net count, and that scaled to the period.
  - name: int_weir_years
    description: One row for each year of counts. What is known of it beside them.
