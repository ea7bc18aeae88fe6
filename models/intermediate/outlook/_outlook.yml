models:
  - name: int_outlook_years
    description: One row for each population and year with an escapement row. What status, forecasts and goals need of the year. `spawners` and `whole_run` are null unless known in full.
