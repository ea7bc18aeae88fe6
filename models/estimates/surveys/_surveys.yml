models:
  - name: est_surveys
    description: One row for each row of the tables of analytics/surveys/tables.py. Its reaches, indices and spawners.
