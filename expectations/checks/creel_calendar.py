"""What must hold of a creel survey's seasons and shifts, and of the dates of its records."""

from kype.expectations.definition import Check, Severity
from kype.expectations.records.rivers import DEFAULT_START_MONTH

_START_MONTH = f"coalesce(run_year_start_month, {DEFAULT_START_MONTH})"
_YEAR_BY_DATE = f"year(date) - (month(date) < {_START_MONTH})::int"

_OPEN_DAYS = """
    select population, area, record_id as season_id, run_year as season_year, day_hours,
        unnest(generate_series(opens, closes, interval 1 day))::date as date
    from creel_seasons
"""

# Months whose counts or interviews state a run year that their dates would not give.
_RESTATED_MONTHS = f"""
    select population, date_trunc('month', date) as month, min(run_year) as month_year
    from (
        select distinct population, date, run_year from creel_counts
        union all select distinct population, date, run_year from creel_interviews
    ) left join (select population, run_year_start_month from populations) using (population)
    where run_year <> {_YEAR_BY_DATE} group by all
"""

SEASONS = (
    Check(
        "closes_before_it_opens",
        Severity.ERROR,
        "closes",
        """
        select record_id, closes as value,
            'the season closes on ' || closes || ', before it opens on ' || opens as problem
        from creel_seasons where closes < opens
        """,
        "Correct one of the dates.",
    ),
    Check(
        "seasons_overlap",
        Severity.ERROR,
        "opens",
        """
        select later.record_id, later.opens as value, min(earlier.record_id) as other_record_id,
            'some of these days are already open in ' || area as problem
        from creel_seasons later join creel_seasons earlier using (population, area)
        where later.record_id > earlier.record_id
            and later.opens <= earlier.closes and earlier.opens <= later.closes
        group by all
        """,
        "Give each open day one row; a row includes both its opens and its closes day.",
    ),
    Check(
        "season_far_from_run_year",
        Severity.ERROR,
        "run_year",
        """
        select record_id, run_year as value,
            opens || ' to ' || closes || ' cannot all be part of the run of ' || run_year as problem
        from creel_seasons
        where year(opens) < run_year - 1 or year(closes) > run_year + 1
            or (run_year is not null and closes - opens > 365)
        """,
        "Correct the dates or the run year.",
    ),
    Check(
        "season_cut_in_two",
        Severity.WARNING,
        "run_year",
        f"""
        with days as (from ({_OPEN_DAYS}) where season_year is null),
        first_days as (
            select days.* from days left join populations using (population)
            where day(date) = 1 and month(date) = {_START_MONTH}
        ),
        eves as (
            select population, date + 1 as date
            from (select *, date_trunc('month', date) as month from days)
                anti join ({_RESTATED_MONTHS}) using (population, month)
        )
        select min(season_id) as record_id, date as value,
            'a new run year begins on ' || date || ', while the fishery is open, so its harvest '
            || 'is divided between ' || year(date) - 1 || ' and ' || year(date) as problem
        from first_days semi join eves using (population, date) group by population, date
        """,
        "If it fishes one run, set run_year_start_month in populations to a closed month, or give "
        "the seasons, counts and interviews a run_year.",
    ),
)

SHIFTS = (
    Check(
        "shift_ends_before_it_starts",
        Severity.ERROR,
        "end_time",
        """
        select record_id, end_time as value,
            'shift ' || shift || ' does not end after it starts' as problem
        from creel_shifts where end_time <= start_time or last_date < first_date
        """,
        "Correct its times or dates. A shift cannot run past midnight.",
    ),
    Check(
        "shift_listed_twice",
        Severity.ERROR,
        "shift",
        """
        select later.record_id, shift as value, min(earlier.record_id) as other_record_id,
            'shift ' || shift || ' is already listed for these days in ' || area as problem
        from creel_shifts later join creel_shifts earlier using (population, area, shift)
        where later.record_id > earlier.record_id
            and coalesce(later.first_date <= earlier.last_date, true)
            and coalesce(earlier.first_date <= later.last_date, true)
        group by all
        """,
        "Delete one row, or give each its own first_date and last_date.",
    ),
    Check(
        "shifts_miss_part_of_the_day",
        Severity.WARNING,
        "end_time",
        f"""
        with worked as (
            select population, area, date, day_hours, record_id, start_time, end_time,
                max(end_time) over (
                    partition by population, area, date order by start_time, record_id
                    rows between unbounded preceding and 1 preceding
                ) as covered_until
            from creel_shifts join ({_OPEN_DAYS}) using (population, area)
            where date between coalesce(first_date, date) and coalesce(last_date, date)
        ),
        days as (
            select date, day_hours, max(record_id) as record_id, sum(greatest(0,
                date_diff('minute', greatest(start_time, covered_until), end_time))) / 60 as hours
            from worked group by population, area, date, day_hours
        )
        select record_id, min(date) as value,
            'on ' || min(date) || ' the shifts cover ' || round(arg_min(hours, date), 1)
            || ' hours of a day of ' || arg_min(day_hours, date)
            || ', and fishing in the other hours is left out' as problem
        from days where hours < day_hours - 0.25 group by record_id
        """,
        "List every shift that could have been drawn, or correct day_hours.",
    ),
    Check(
        "shifts_touch_no_season",
        Severity.WARNING,
        "area",
        """
        select min(record_id) as record_id, area as value,
            'the shifts of ' || population || ', ' || area || ' apply to no open day' as problem
        from (
            select *, exists (
                from creel_seasons open
                where (open.population, open.area) = (shifts.population, shifts.area)
                    and coalesce(first_date <= closes, true) and coalesce(last_date >= opens, true)
            ) as is_used
            from creel_shifts shifts
        )
        group by population, area having not bool_or(is_used)
        """,
        "Name the population and area as creel_seasons does, and check the dates. Until then, "
        "counts are taken to cover the whole day.",
    ),
)

# A list of a year's holidays has many outside the season, so only a wholly unused one is doubted.
HOLIDAYS = (
    Check(
        "holidays_touch_no_season",
        Severity.WARNING,
        "date",
        """
        select min(record_id) as record_id, min(date) as value,
            'no holiday of ' || population || ' falls in an open season of its own' as problem
        from (
            select *, exists (
                from creel_seasons open
                where open.population = holidays.population and date between opens and closes
            ) as is_used
            from holidays
        )
        group by population having not bool_or(is_used)
        """,
        "List each year's holidays under each population that has a creel survey. Until then, "
        "they count as weekdays.",
    ),
)


def _date_checks(records: str) -> tuple[Check, ...]:
    return (
        Check(
            "outside_the_season",
            Severity.WARNING,
            "date",
            f"""
            select record_id, date as value,
                area || ' is not open on ' || date || ', so the row is left out' as problem
            from {records} anti join ({_OPEN_DAYS}) using (population, area, date)
                semi join creel_seasons using (population, area)
            """,
            "Correct the date or area, or add the day to creel_seasons.",
        ),
        Check(
            "area_without_a_season",
            Severity.WARNING,
            "area",
            f"""
            select min(record_id) as record_id, area as value,
                'area ' || area || ' is not in creel_seasons, so its rows (' || count(*)
                || ' from here on) are left out' as problem
            from {records} anti join creel_seasons using (population, area)
            group by population, area
            """,
            "Correct the area, or give its open days in creel_seasons.",
        ),
        Check(
            "run_year_differs_from_season",
            Severity.ERROR,
            "run_year",
            f"""
            with days as (
                select population, area, date, run_year, date_trunc('month', date) as month,
                    min(record_id) as record_id
                from {records} group by all
            )
            select min(record_id) as record_id, run_year as value,
                'the row falls in run year ' || run_year || ', but '
                || if(season_year is null, 'other creel records of its month', 'creel_seasons')
                || ' put it in ' || coalesce(season_year, month_year) as problem
            from days join ({_OPEN_DAYS}) using (population, area, date)
                left join ({_RESTATED_MONTHS}) using (population, month)
                left join (select population, run_year_start_month from populations)
                    using (population)
            where if(season_year is null, run_year <> month_year,
                run_year not in (season_year, {_YEAR_BY_DATE}))
            group by population, month, run_year, season_year, month_year
            """,
            "Give the month's seasons, counts and interviews the same run_year.",
        ),
    )


_SHIFT_DAYS = """
    select population, area, date, min(record_id) as record_id, min(shift) as worked,
        min(time) as first_count, max(time) as last_count
    from creel_counts semi join creel_shifts using (population, area) group by all
"""
_IN_FORCE = "date between coalesce(first_date, date) and coalesce(last_date, date)"

COUNTS = (
    *_date_checks("creel_counts"),
    Check(
        "count_outside_its_shift",
        Severity.ERROR,
        "shift",
        f"""
        select record_id, shift as value,
            'creel_shifts has no shift ' || shift || ' in ' || area || ' that includes ' || time
            || ' on ' || date as problem
        from creel_counts counted
        where shift is not null and not exists (
            from creel_shifts listed
            where (listed.population, listed.area, listed.shift)
                    = (counted.population, counted.area, counted.shift)
                and time between start_time and end_time and {_IN_FORCE}
        )
        """,
        "Correct the time or the shift, or list the shift in creel_shifts. Leave shift blank "
        "where the day's counts span the whole day.",
    ),
    Check(
        "two_shifts_in_a_day",
        Severity.ERROR,
        "shift",
        """
        select max(record_id) as record_id, max(shift) as value, min(record_id) as other_record_id,
            area || ' has counts on ' || date || ' that do not name the same shift' as problem
        from creel_counts group by population, area, date
        having count(distinct shift) > 1 or count(shift) not in (0, count(*))
        """,
        "Name one shift on all of the day's rows, or none where the counts span the whole day.",
    ),
    Check(
        "shift_is_ambiguous",
        Severity.ERROR,
        "shift",
        f"""
        select days.record_id, date as value,
            'the counts of ' || date || ' fit shifts of different lengths' as problem
        from ({_SHIFT_DAYS}) days join creel_shifts using (population, area)
        where worked is null and start_time <= first_count and last_count <= end_time
            and {_IN_FORCE}
        group by all having count(distinct date_diff('second', start_time, end_time)) > 1
        """,
        "Name the shift that was worked in a column called shift.",
    ),
    Check(
        "counts_fit_no_shift",
        Severity.WARNING,
        "time",
        f"""
        select days.record_id, first_count as value,
            'the counts of ' || date || ' fit in no one shift, and are taken to cover the whole '
            || 'day evenly' as problem
        from ({_SHIFT_DAYS}) days join creel_shifts using (population, area)
        where worked is null and {_IN_FORCE}
        group by all having not bool_or(start_time <= first_count and last_count <= end_time)
        """,
        "If one shift was worked, correct the times.",
    ),
)

INTERVIEWS = (
    *_date_checks("creel_interviews"),
    Check(
        "longer_than_the_day",
        Severity.WARNING,
        "hours",
        f"""
        select record_id, hours as value,
            hours || ' hours each is more than the fishing day of ' || day_hours as problem
        from creel_interviews join ({_OPEN_DAYS}) using (population, area, date)
        where hours > day_hours + 1
        """,
        "If these are the hours of the whole party, call the column party_hours.",
    ),
    Check(
        "hours_may_be_the_partys",
        Severity.WARNING,
        "hours",
        """
        select min(record_id) filter (anglers > 1) as record_id, null as value,
            printf('hours rise in step with the size of the party (%.1f for one angler, and %.1f '
                || 'for parties that average %.1f), yet they are multiplied by its anglers',
                avg(hours) filter (anglers = 1), avg(hours) filter (anglers > 1),
                avg(anglers) filter (anglers > 1)) as problem
        from creel_interviews where hours > 0 and party_hours is null
        group by population, load_id, angler_type
        having least(count(*) filter (anglers = 1), count(*) filter (anglers > 1)) >= 8
            and avg(hours / anglers) filter (anglers > 1) >= 0.8 * avg(hours) filter (anglers = 1)
        """,
        "If they are the hours of the whole party, call the column party_hours, or put "
        'columns.party_hours = "hours" in a mapping (--map), with its own header on the right.',
    ),
)
