models:
  - name: est_calibration
    description: One row for each row of the tables of analytics/calibration/tables.py. The calibration of its indices.
