models:
  - name: int_fate_tallies
    description: One row for each year, fate and habitat. The fish tracked.
  - name: int_tracked_fish
    description: One row for each radio-tagged fish. Its fate, habitat and stay.

unit_tests:
  - name: a_stay_runs_from_midway_to_midway_and_passing_through_is_none
    model: int_tracked_fish
    given:
      - input: ref('telemetry_tags')
        rows:
          - {population: elk, run_year: 2020, tag_id: STAYED}
          - {population: elk, run_year: 2020, tag_id: PASSED}
      - input: ref('telemetry_fates')
        rows:
          - {population: elk, run_year: 2020, tag_id: STAYED, fate: spawned}
          - {population: elk, run_year: 2020, tag_id: PASSED, fate: spawned}
      - input: ref('reaches')
        rows:
          - {population: elk, reach_id: A, habitat: mainstem}
      - input: ref('telemetry_detections')
        format: csv
        rows: |
          population,run_year,tag_id,date,reach_id,alive
          elk,2020,STAYED,2020-10-01,,true
          elk,2020,STAYED,2020-10-05,A,true
          elk,2020,STAYED,2020-10-09,A,true
          elk,2020,STAYED,2020-10-13,A,false
          elk,2020,PASSED,2020-10-05,A,true
          elk,2020,PASSED,2020-10-09,,true
    expect:
      rows:
        - {tag_id: STAYED, habitat: mainstem, residence_days: 8}
        - {tag_id: PASSED, habitat: null, residence_days: null}
