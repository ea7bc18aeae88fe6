# Written by `make generate`; do not edit.
sources:
- name: raw
  schema: raw
  tables:
  - name: creel_seasons
    description: Days on which an area is open. Use several rows for closures and changing day length.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: area, data_type: varchar, description: The fishing area.}
    - {name: opens, data_type: date, description: The first open day.}
    - {name: closes, data_type: date, description: The last open day.}
    - {name: day_hours, data_type: double, description: The length of the fishing day.}
    - {name: run_year, data_type: bigint, description: 'The run year of these days, and of their counts and interviews. Blank: taken from each date.'}
    - {name: weekend_days, data_type: varchar, description: 'The days that were sampled as weekend days, as in `Fri-Sun` or `Fri, Sat`.'}
  - name: creel_counts
    description: An instantaneous count of the anglers in an area, or at one site in it.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: date, data_type: date, description: The day of the observation.}
    - {name: run_year, data_type: bigint, description: 'The calendar year in which the run began. Blank: taken from the date.'}
    - {name: area, data_type: varchar, description: 'The fishing area, as named in `creel_seasons`.'}
    - {name: angler_type, data_type: varchar, description: 'Boat or bank; all where the count cannot tell them apart, as with cars.'}
    - {name: time, data_type: time, description: When it was made.}
    - {name: count, data_type: bigint, description: The number seen. Enter 0 where there were none.}
    - {name: unit, data_type: varchar, description: What was counted.}
    - {name: site, data_type: varchar, description: 'The part of the area counted. Sites add up. Blank: all of it.'}
    - {name: count_number, data_type: bigint, description: 'Which of the day''s counts the row belongs to, where sites are visited in turn.'}
    - {name: guided, data_type: boolean, description: 'Whether the row counts guided trips. Blank: not told apart.'}
    - {name: shift, data_type: varchar, description: 'The shift worked. Blank: the one that the day''s counts fit.'}
  - name: creel_interviews
    description: A party's trip and catch. Rows that share an `interview_id` are one party's catches.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: date, data_type: date, description: The day of the observation.}
    - {name: run_year, data_type: bigint, description: 'The calendar year in which the run began. Blank: taken from the date.'}
    - {name: area, data_type: varchar, description: 'The fishing area, as named in `creel_seasons`.'}
    - {name: angler_type, data_type: varchar, description: Whether they fish from a boat or the bank.}
    - {name: interview_id, data_type: varchar, description: 'Joins the rows of one party within a day and area. Blank: each row is one.'}
    - {name: anglers, data_type: bigint, description: The people who fished. 0 for a boat or car whose people did not.}
    - {name: hours, data_type: double, description: Hours that each angler fished. Needed unless both times are given.}
    - {name: party_hours, data_type: double, description: 'The hours of all the party''s anglers added together, used where `hours` is blank.'}
    - {name: start_time, data_type: time, description: When they began.}
    - {name: end_time, data_type: time, description: 'When they stopped or, if still fishing, were interviewed.'}
    - {name: complete, data_type: boolean, description: Whether the trip was over.}
    - {name: kept, data_type: bigint, description: Fish that the party kept.}
    - {name: released, data_type: bigint, description: 'Fish that it released. Blank: not asked.'}
    - {name: species, data_type: varchar, description: 'The species of the row''s fish. Blank: the population''s.'}
    - {name: run, data_type: varchar, description: 'Their run. Blank: the population''s.'}
    - {name: origin, data_type: varchar, description: The origin of the row's fish.}
    - {name: units, data_type: bigint, description: 'Its boats, cars or trailers, whichever the counts are of. Blank: 1.'}
    - {name: guided, data_type: boolean, description: Whether it had a guide.}
  - name: creel_shifts
    description: A part of the day that the clerk may work. One shift is drawn for each sampled day.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: area, data_type: varchar, description: 'The fishing area, as named in `creel_seasons`.'}
    - {name: shift, data_type: varchar, description: 'The shift''s name, such as AM.'}
    - {name: start_time, data_type: time, description: When it begins.}
    - {name: end_time, data_type: time, description: When it ends.}
    - {name: weight, data_type: double, description: 'How often it is drawn, relative to the area''s other shifts: 2 and 1, or 0.6 and 0.4.'}
    - {name: first_date, data_type: date, description: 'The first day of this schedule. Blank: no limit.'}
    - {name: last_date, data_type: date, description: 'The last day of this schedule. Blank: no limit.'}
  - name: holidays
    description: A day that a creel survey treats as a weekend day.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: date, data_type: date, description: The day.}
    - {name: holiday, data_type: varchar, description: Its name.}
  - name: creel_summaries
    description: A whole season's creel estimate, for a year whose counts and interviews are not at hand.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: run_year, data_type: bigint, description: The calendar year in which the run began.}
    - {name: kept, data_type: double, description: The estimate of fish kept.}
    - {name: kept_se, data_type: double, description: Its standard error.}
    - {name: citation, data_type: varchar, description: 'Where the figures come from, such as a report and its table.'}
    - {name: species, data_type: varchar, description: 'The species, by any name or code. Blank: the population''s.'}
    - {name: run, data_type: varchar, description: 'The run, such as spring or fall. Blank: the population''s.'}
  - name: harvest_cards
    description: A year's sport harvest as the agency works it out from anglers' harvest cards.
    columns:
    - {name: population, data_type: varchar, description: The spawning population.}
    - {name: run_year, data_type: bigint, description: The calendar year in which the run began.}
    - {name: area, data_type: varchar, description: 'The area. Areas add up. Blank: all of them.'}
    - {name: harvest, data_type: double, description: Fish kept.}
    - {name: citation, data_type: varchar, description: 'Where the figures come from, such as a report and its table.'}
    - {name: species, data_type: varchar, description: 'The species, by any name or code. Blank: the population''s.'}
    - {name: run, data_type: varchar, description: 'The run, such as spring or fall. Blank: the population''s.'}
models:
- {name: stg_creel_seasons, description: 'One row for each active record of `creel_seasons`, with its defaults filled in.'}
- {name: creel_seasons, description: One row for each active record. Days on which an area is open. Use several rows for closures and changing day length.}
- {name: stg_creel_counts, description: 'One row for each active record of `creel_counts`, with its defaults filled in.'}
- {name: creel_counts, description: 'One row for each active record. An instantaneous count of the anglers in an area, or at one site in it.'}
- {name: stg_creel_interviews, description: 'One row for each active record of `creel_interviews`, with its defaults filled in.'}
- {name: creel_interviews, description: One row for each active record. A party's trip and catch. Rows that share an `interview_id` are one party's catches.}
- {name: stg_creel_shifts, description: 'One row for each active record of `creel_shifts`, with its defaults filled in.'}
- {name: creel_shifts, description: One row for each active record. A part of the day that the clerk may work. One shift is drawn for each sampled day.}
- {name: stg_holidays, description: 'One row for each active record of `holidays`, with its defaults filled in.'}
- {name: holidays, description: One row for each active record. A day that a creel survey treats as a weekend day.}
- {name: stg_creel_summaries, description: 'One row for each active record of `creel_summaries`, with its defaults filled in.'}
- {name: creel_summaries, description: 'One row for each active record. A whole season''s creel estimate, for a year whose counts and interviews are not at hand.'}
- {name: stg_harvest_cards, description: 'One row for each active record of `harvest_cards`, with its defaults filled in.'}
- {name: harvest_cards, description: One row for each active record. A year's sport harvest as the agency works it out from anglers' harvest cards.}
