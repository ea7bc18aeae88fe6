models:
  - name: est_surveys
    description: One row for each surveyed population, with the tables of analytics/surveys/tables.py. Its reaches, indices and spawners.
