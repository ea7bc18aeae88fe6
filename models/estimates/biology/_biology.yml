models:
  - name: est_travel_times
    description: One row for each year, place and period of tagging, and one for the season. Days from tagging to recovery.
  - name: est_weir_totals
    description: One row for each year in which a weir site only adds up the others. Its name.
