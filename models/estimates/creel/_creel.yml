models:
  - name: est_creel
    description: One row for each population. Its creel estimates and corrected harvest cards, as several tables.
