models:
  - name: est_creel
    description: One row for each row of the tables in analytics/creel/tables.py. The creel estimates and corrected harvest cards.
