models:
  - name: est_origin
    description: One row for each row of the tables `years` (the hatchery share and what follows from it), `ages` (the natural share of each), `contributions` (of coded-wire tags) and `strata` (what one decoded tag stands for).
