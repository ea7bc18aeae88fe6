models:
  - name: int_origin_counts
    description: One row for each population, year, sample and kind of fish. Fish counted at weirs and towers by origin, and radio-tagged fish, in years with a record of origin.
  - name: int_origin_passage
    description: One row for each population, year and sample at a weir or tower. The passage that its record of origin can speak for.
  - name: int_origin_years
    description: One row for each population and year. The hatchery share and what follows from it, in years with records of origin or spawning condition.
