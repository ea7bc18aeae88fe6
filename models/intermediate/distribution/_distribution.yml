models:
  - name: int_habitat_tallies
    description: One row for each year and habitat. The spawners tracked to it, beside the escapement.
