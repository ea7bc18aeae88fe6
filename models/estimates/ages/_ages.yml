models:
  - name: est_ages
    description: One row for each row of the tables `samples`, with their cautions, and their `composition` by sex and age.
