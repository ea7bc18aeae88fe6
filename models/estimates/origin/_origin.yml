models:
  - name: est_origin
    description: One row for each population, with the tables `years` (the hatchery share and what follows from it), `ages` (the natural share of each), `contributions` (of coded-wire tags) and `strata` (what one decoded tag stands for).
