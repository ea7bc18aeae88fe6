models:
  - name: est_in_season_projections
    description: One row for each row of the tables `projections` (the run as each method could have projected it each day), `hindcast` and `scored_runs`.
