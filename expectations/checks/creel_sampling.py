"""What must hold among a creel survey's counts and interviews, and among harvest cards."""

from kype.expectations.definition import Check, Severity

_DAY = "population, area, angler_type, date"
_COUNTS = "if(angler_type = 'all', '', angler_type || ' ') || 'counts of ' || area"
_MONTH = "population, area, date_trunc('month', date)"

COUNTS = (
    Check(
        "counted_twice",
        Severity.ERROR,
        "count_number",
        f"""
        select max(record_id) as record_id, count_number as value,
            min(record_id) as other_record_id,
            coalesce(site, area) || ' is already in count ' || count_number || ' of ' || date
            as problem
        from creel_counts where count_number is not null
        group by {_DAY}, unit, site, guided, count_number having count(*) > 1
        """,
        "Delete the repeat, or correct its count_number or site.",
    ),
    Check(
        "whole_counted_with_its_parts",
        Severity.ERROR,
        "site",
        f"""
        select max(record_id) as record_id, min(record_id) as other_record_id, date as value,
            case when count(site) not in (0, count(*)) then 'site'
                when count(guided) not in (0, count(*)) then 'guided' else 'count_number' end
            || ' is blank in only some of the ' || {_COUNTS} || ' on '
            || date || ', so it is not clear which rows add up' as problem
        from creel_counts group by {_DAY}, unit
        having count(site) not in (0, count(*)) or count(guided) not in (0, count(*))
            or count(count_number) not in (0, count(*))
        """,
        "Fill the column in all of the day's rows, and delete any row that totals the others.",
    ),
    Check(
        "all_anglers_counted_with_one_type",
        Severity.ERROR,
        "angler_type",
        f"""
        select min(record_id) filter (angler_type = 'all') as record_id, 'all' as value,
            min(record_id) filter (angler_type <> 'all') as other_record_id,
            area || ' has counts of all anglers and of one type in the same month' as problem
        from creel_counts group by {_MONTH}
        having bool_or(angler_type = 'all') and bool_or(angler_type <> 'all')
        """,
        "Within an area and month, count boat and bank anglers either apart or together.",
    ),
    Check(
        "two_kinds_of_unit",
        Severity.ERROR,
        "unit",
        f"""
        select arg_max(record_id, (unit, record_id)) as record_id, max(unit) as value,
            arg_min(record_id, (unit, record_id)) as other_record_id,
            'one month''s ' || {_COUNTS} || ' are of both ' || min(unit) || ' and ' || max(unit)
            || ', but an interview''s units can be only one' as problem
        from creel_counts where unit <> 'anglers'
        group by {_MONTH}, angler_type having min(unit) <> max(unit)
        """,
        "Load one kind of count for each area, angler type and month.",
    ),
    Check(
        "sites_in_different_units",
        Severity.ERROR,
        "unit",
        f"""
        with by_unit as (
            select {_DAY}, unit, min(record_id) as first_id, list_sort(list(distinct site)) as sites
            from creel_counts where site is not null group by all
        )
        select max(first_id) as record_id, min(first_id) as other_record_id, max(unit) as value,
            'sites of ' || area || ' are counted in different units on ' || date as problem
        from by_unit group by {_DAY} having count(distinct sites) > 1
        """,
        "Make the sites separate areas, or count the same thing at each.",
    ),
    Check(
        "day_counted_in_two_units",
        Severity.WARNING,
        "unit",
        f"""
        select max(record_id) as record_id, min(record_id) as other_record_id, max(unit) as value,
            'anglers and ' || max(unit) || ' were both counted on ' || date
            || '; only the unit with more counts is used, and anglers in a tie' as problem
        from creel_counts group by {_DAY} having min(unit) <> max(unit)
        """,
        "To choose for yourself, load only one of them.",
    ),
    Check(
        "site_not_counted",
        Severity.WARNING,
        "site",
        f"""
        with sites as (
            select {_DAY}, unit, site, guided, count(*) as visits, min(record_id) as first_id,
                count(distinct (site, guided)) over (
                    partition by {_MONTH}, angler_type, unit, site is null, guided is null
                ) as usual
            from creel_counts where site is not null or guided is not null
            group by {_DAY}, unit, site, guided
        )
        select min(first_id) as record_id, date as value,
            'the ' || {_COUNTS} || ' on ' || date || ' lack '
            || max(usual) * max(visits) - sum(visits) || ' of their ' || max(usual) * max(visits)
            || ' rows; each gap is filled with the mean for its site' as problem
        from sites group by {_DAY}, unit having sum(visits) < max(usual) * max(visits)
        """,
        "Enter 0 where nobody was seen, and check the spelling of the sites.",
    ),
    Check(
        "site_missing_for_a_month",
        Severity.WARNING,
        "site",
        f"""
        with months as (
            select population, run_year, area, angler_type, date_trunc('month', date) as month,
                min(record_id) as first_id, list(distinct site) as sites
            from creel_counts where site is not null group by all
        ),
        years as (
            select population, run_year, area, angler_type,
                list_distinct(flatten(list(sites))) as usual
            from months group by all
        )
        select first_id as record_id,
            array_to_string(list_sort([s for s in usual if s not in sites]), ', ') as value,
            'the ' || {_COUNTS} || ' in ' || strftime(month, '%Y-%m') || ' never include '
            || value || ', so anglers there are left out of that month' as problem
        from months join years using (population, run_year, area, angler_type)
        where len(sites) < len(usual)
        """,
        "If the site was open, make it an area of its own, so that the total says what it lacks.",
    ),
)

INTERVIEWS = (
    Check(
        "no_hours",
        Severity.ERROR,
        "hours",
        """
        select record_id, hours as value, 'the row gives no time fished' as problem
        from creel_interviews
        where anglers > 0 and hours is null and (start_time is null or end_time is null)
        """,
        "Give hours, or both start_time and end_time.",
    ),
    Check(
        "trip_ends_before_it_starts",
        Severity.ERROR,
        "end_time",
        """
        select record_id, end_time as value,
            'the trip ends at ' || end_time || ', before it starts at ' || start_time as problem
        from creel_interviews where hours is null and end_time < start_time
        """,
        "Correct the times. For a trip past midnight, give hours.",
    ),
    Check(
        "hours_exceed_the_trip",
        Severity.ERROR,
        "hours",
        """
        select record_id, hours as value,
            hours || ' hours each do not fit between ' || start_time || ' and ' || end_time
            as problem
        from creel_interviews
        where end_time > start_time and hours > date_diff('minute', start_time, end_time) / 60 + 0.5
        """,
        "Give the hours that each angler fished, not the party's total, or correct the times.",
    ),
    Check(
        "catch_without_fishing",
        Severity.ERROR,
        "kept",
        """
        select record_id, kept as value,
            'the party caught fish with no ' || if(anglers = 0, 'anglers', 'time fished') as problem
        from creel_interviews
        where kept + coalesce(released, 0) > 0
            and (anglers = 0 or hours = 0 or (hours is null and start_time = end_time))
        """,
        "Correct the anglers, the hours or the catch.",
    ),
    Check(
        "party_described_two_ways",
        Severity.ERROR,
        "interview_id",
        """
        select max(record_id) as record_id, min(record_id) as other_record_id,
            interview_id as value,
            'the rows of interview ' || interview_id || ' on ' || date || ' differ in anglers, '
            || 'hours, times, complete, units or guided' as problem
        from creel_interviews where interview_id is not null
        group by population, area, angler_type, date, interview_id
        having min((anglers, hours, start_time, end_time, complete, units, guided))
            is distinct from max((anglers, hours, start_time, end_time, complete, units, guided))
        """,
        "Repeat the party's details on each of its rows, or give each party its own interview_id.",
    ),
    Check(
        "catch_rows_without_interview_id",
        Severity.WARNING,
        "interview_id",
        f"""
        with alike as (
            select population, max(record_id) as last_id, min(record_id) as first_id
            from creel_interviews where interview_id is null and kept + coalesce(released, 0) > 0
            group by {_DAY}, anglers, hours, start_time, end_time, complete
            having min((species, origin)) is distinct from max((species, origin))
                and count(distinct (load_id, source_sheet, source_row)) = count(*)
        )
        select min(last_id) as record_id, arg_min(first_id, last_id) as other_record_id,
            null as value, 'rows that differ only in their catch count as separate parties, each '
            || 'with its own hours (' || count(*) || if(count(*) = 1, ' such set)', ' such sets)')
            as problem
        from alike group by population
        """,
        "If they are one party's catches, give them the same interview_id.",
    ),
    Check(
        "party_units_unused",
        Severity.WARNING,
        "units",
        """
        with vehicles as (
            select distinct population, run_year, unit,
                '"([^"]*(' || if(unit = 'cars', 'car|vehicle', rtrim(unit, 's'))
                || ')[^"]*)":"(0|[2-9])"' as in_extra
            from creel_counts where unit <> 'anglers'
        )
        select min(record_id) as record_id,
            min(regexp_extract(lower(extra), in_extra, 1)) as value,
            'the counts are of ' || unit || ', and each party is taken to have one, though the '
            || 'unused column "' || value || '" says otherwise' as problem
        from creel_interviews join vehicles using (population, run_year)
        join (select record_id, extra from raw.creel_interviews) using (record_id)
        where units is null and regexp_matches(lower(extra), in_extra) group by population, unit
        """,
        "Rename the column units, or name it as columns.units in a mapping.",
    ),
    Check(
        "released_partly_blank",
        Severity.WARNING,
        "released",
        """
        with parties as (
            select population, run_year, min(record_id) as first_id, count(released) > 0 as asked
            from creel_interviews where anglers > 0
            group by population, run_year, area, angler_type, date, interview_id,
                if(interview_id is null, (load_id, source_sheet, source_row), null)
        )
        select min(first_id) filter (not asked) as record_id, null as value,
            'released is blank for ' || count(*) filter (not asked) || ' of ' || count(*)
            || ' parties, which are left out of the rate of release' as problem
        from parties group by population, run_year having bool_or(asked) and not bool_and(asked)
        """,
        "If blank means none, enter 0: otherwise the estimate of released fish is too high.",
    ),
    Check(
        "interviews_without_a_count",
        Severity.WARNING,
        "date",
        """
        select min(record_id) as record_id, date as value,
            area || ' has no ' || angler_type || ' count on ' || date || ', so the day is not '
            || 'sampled and the catch in its interviews is not used' as problem
        from creel_interviews met
        where anglers > 0 and not exists (
            from creel_counts counted
            where (counted.population, counted.area, counted.date)
                    = (met.population, met.area, met.date)
                and counted.angler_type in (met.angler_type, 'all')
        )
        group by population, area, angler_type, date
        """,
        "Load the day's counts, or correct the date, area or angler type.",
    ),
)

HARVEST_CARDS = (
    Check(
        "total_listed_with_its_areas",
        Severity.ERROR,
        "area",
        """
        select max(record_id) filter (area is null) as record_id, run_year as value,
            min(record_id) filter (area is not null) as other_record_id,
            run_year || ' has a row for all areas beside other rows, which would be counted twice'
            as problem
        from harvest_cards group by population, run_year having count(area) not in (0, count(*))
        """,
        "Delete the total, or name its area.",
    ),
)
