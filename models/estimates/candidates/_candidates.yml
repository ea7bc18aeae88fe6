models:
  - name: est_reported_candidates
    description: One row for each population and year with a reported escapement, as `int_candidates` takes them.
