models:
  - name: dated_marks
    description: One row for each record of `marks`. It has its run year, but no fork length yet.
  - name: dated_recoveries
    description: One row for each record of `recoveries`. It has its run year, but no fork length yet.
  - name: fork_length_lines
    description: One row for each year, length type and sex. The line that turns that length into fork length.
  - name: length_pairs
    description: One row for each year, length type and sex of recapture. The sums from which a line to fork length is fitted.
  - name: placed_recoveries
    description: One row for each record of `recoveries`. Its source is `marking_site` where the records show that.
  - name: revisited_sites
    description: One row for each year and marking site at which every fish recorded during marking was marked. Those were seen again, not sampled.
  - name: tag_histories
    description: One row for each recovery of a tag. The fish as it was at marking, and whether the tag was found before.
  - name: tag_slips
    description: One row for each tag that was typed with a letter for a digit. The tag that was meant.

unit_tests:
  - name: only_an_unlikely_run_of_marked_fish_at_a_marking_site_is_set_aside
    model: revisited_sites
    given:
      - input: ref('dated_marks')
        format: sql
        rows: |
          select population, 2020 as run_year, 'seine' as site, date '2020-09-20' as date
          from unnest(['revisited', 'sampled', 'lucky']) as names (population)
      - input: ref('dated_recoveries')
        format: sql
        rows: |
          select *, 2020 as run_year, 'spawning' as source from (values
            ('revisited', 'seine', date '2020-09-15', 'yes', 5),
            ('revisited', 'seine', date '2020-11-01', 'no', 90),
            ('revisited', 'creek', date '2020-11-01', 'yes', 10),
            ('sampled', 'seine', date '2020-09-15', 'yes', 5),
            ('sampled', 'seine', date '2020-09-15', 'no', 40),
            ('sampled', 'creek', date '2020-11-01', 'no', 90),
            ('lucky', 'seine', date '2020-09-15', 'yes', 1),
            ('lucky', 'creek', date '2020-11-01', 'no', 90),
            ('lucky', 'creek', date '2020-11-01', 'yes', 10)
          ) as found (population, site, date, marked, count)
    expect:
      rows:
        - {population: revisited, site: seine, recaptured: 5}
