models:
  - name: est_calibration
    description: One row for each surveyed population, with the tables of analytics/calibration/tables.py. The calibration of its indices.
