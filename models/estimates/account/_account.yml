models:
  - name: est_account
    description: One row for each row of the tables `candidates`, `escapements`, `runs` and `removals` (by kind). Each year's account.
  - name: est_run_totals
    description: One row for each basin or stock aggregate, species and year. Its members' accounts added up.
