models:
  - name: est_ages
    description: One row for each population with ages. Its `samples` with their cautions, and their `composition` by sex and age.
