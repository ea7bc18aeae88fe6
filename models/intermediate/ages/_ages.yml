models:
  - name: int_age_classes
    description: One row for each year, stratification and stratum. The abundance by which its ages may be weighted.
  - name: int_age_samples
    description: One row for each sample of ages. The spawners that it is applied to, and the fish that it was drawn from.
  - name: int_age_tallies
    description: One row for each sample, period, sex, age and size class. Aged adults, from fish records or else summaries.
