models:
  - name: est_mark_recapture
    description: One row for each row of the tables in analytics/mark_recapture/tables.py. Everything that is estimated from a year's two events.
