models:
  - name: est_mark_recapture
    description: One row for each population, with several tables. Everything that is estimated from a year's two events; analytics/mark_recapture/tables.py lists the tables.
