models:
  - name: int_account_years
    description: One row for each population and year that has an account. Its goal, decision, season and the fish that were seen.
  - name: int_candidates
    description: One row for each population, year and method. What the study says, before removals. The columns are those of `Candidate` in analytics/account/records.py, and a study leaves out those that it has no use for.
