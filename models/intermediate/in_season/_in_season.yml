models:
  - name: int_tag_index_days
    description: One row for each day of a year with both tagging and a sampled fishery. The adults tagged and sampled.
