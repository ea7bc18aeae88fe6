models:
  - name: int_survey_candidates
    description: One row for each population, year and method, as `int_candidates` takes them.
    config: {materialized: ephemeral}
  - name: int_expansion_reaches
    description: One row for each year, method, stratum and reach. The fish that an expansion rests on.
  - name: int_field_indices
    description: One row for each year, stratum and index. Its value from visits.
  - name: int_peak_weeks
    description: One row for each year, stratum and index of the peak week. Its value.
  - name: int_reach_curves
    description: One row for each year, reach and kind of count. The season's peak, total and area.
  - name: int_reach_indices
    description: One row for each year, reach and index. The reach's own value.
  - name: int_reach_summaries
    description: One row for each year and visited reach. Its effort and counts.
  - name: int_reach_visits
    description: One row for each usable visit. Its counts, and the scale that takes them to the whole reach.
  - name: int_reach_years
    description: One row for each year of surveys and reach. Its strata and visits.
  - name: int_survey_counts
    description: One row for each usable visit and kind of count. The count, as made and as scaled.
  - name: int_survey_expansions
    description: One row for each year, method and stratum. Spawners in the habitat, with their status.
  - name: int_survey_factors
    description: One row for each year of surveys. The factors that turn its counts into spawners.
  - name: int_survey_indices
    description: One row for each year, stratum and index. Its value, from visits or else a summary.
  - name: int_survey_lives
    description: One row for each year of surveys. What its fish-days and redd-days are divided by.
  - name: int_unseen_curves
    description: One row for each year, reach and kind of count. What shows that its peak or tail was missed.
  - name: int_visits
    description: One row for each usable visit. Rows of one reach and day are joined.

unit_tests:
  - name: a_missed_week_is_usual_and_a_hidden_peak_is_not
    model: int_unseen_curves
    given:
      - input: ref('int_survey_counts')
        format: sql
        rows: |
          select
            'elk' as population, 2020 as run_year, reach_id, 'fish' as measure,
            date '2020-10-01' + 7 * unnest(weeks) as date, unnest(counts)::double as whole
          from (values
            ('missed week', [0, 1, 2, 4, 5, 6], [0, 20, 80, 90, 30, 0]),
            ('flood', [0, 1, 2, 6, 7, 8], [0, 20, 80, 90, 30, 0]),
            ('late gap', [0, 1, 2, 3, 4, 8], [0, 20, 90, 30, 5, 0]),
            ('rising', [0, 1, 2], [0, 20, 80])
          ) as walks (reach_id, weeks, counts)
    expect:
      rows:
        - {reach_id: missed week, peak_unseen: null}
        - {reach_id: flood, peak_unseen: a long gap between usable visits at the peak}
        - {reach_id: late gap, peak_unseen: null}
        - {reach_id: rising, peak_unseen: visits that end before the peak has passed}
