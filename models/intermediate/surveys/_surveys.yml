models:
  - name: int_reach_visits
    description: One row for each usable visit. Its counts, and the scale that takes them to the whole reach.
  - name: int_reach_years
    description: One row for each year of surveys and reach. Its strata and visits.
  - name: int_survey_factors
    description: One row for each year of surveys. The settings and samples that turn its counts into spawners.
  - name: int_visits
    description: One row for each usable visit. Rows of one reach and day are joined.
