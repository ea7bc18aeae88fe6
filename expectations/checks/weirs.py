"""What must hold of counts at a weir, tower, video camera or sonar."""

from kype.analytics.totals import THE_WHOLE
from kype.expectations.checks.origin import total_beside_origins
from kype.expectations.definition import Check, Severity

_DAY = "population, site, date, direction, disposition, seen_before"


def _blank_time(severity: Severity, condition: str, outcome: str, remedy: str) -> Check:
    """In a log of single fish, a row without a time is one more fish. Elsewhere it may be a sum."""
    query = f"""
        with beside as (
            select *, min(record_id) filter (time is not null) over one_day as other_record_id,
                coalesce(count = 1 or count < sum(count) over one_day / 2, false)
                and bool_or(minute(time) % 5 <> 0) over (partition by population, load_id)
                and min(load_id) over one_day = max(load_id) over one_day as is_one_more_fish
            from weir_counts window one_day as (partition by {_DAY})
        )
        select record_id, other_record_id, date as value,
            'its time is blank, beside counts of ' || date || ' that have one, {outcome}' as problem
        from beside where time is null and other_record_id is not null and {condition}
    """
    return Check("blank_time", severity, "time", query, remedy)


COUNTING_SITE = Check(
    "unknown_counting_site",
    Severity.ERROR,
    "counting_site",
    """
    with sites as (
        select population, site from weir_counts union select population, site from passage_counts
    )
    select record_id, counting_site as value,
        'no count was made at ' || counting_site || ', but at '
        || string_agg(site, ', ' order by site) as problem
    from populations join sites using (population) where site is not null
    group by record_id, counting_site having not bool_or(lower(site) = lower(counting_site))
    """,
    "Name the site as the counts do, or leave counting_site blank.",
)

WEIR_COUNTS = (
    Check(
        "listed_twice",
        Severity.ERROR,
        "date",
        f"""
        with timed as (
            -- Where each row is a fish or a school, two may pass in one minute.
            select *, bool_or(minute(time) % 5 <> 0 or second(time) <> 0)
                over (partition by population, load_id) as is_one_by_one
            from weir_counts
        ),
        spans as (
            select population, coalesce(site, '') as site, date, direction, load_id,
                min(time) as began, max(time) as ended, count(*) as counts,
                min(record_id) as record_id
            from weir_counts where time is not null group by all
        ),
        clashes as (
            select record_id, site, date, time,
                min(record_id) over (partition by {_DAY}, time, origin) as other_record_id
            from timed where time is null or not coalesce(is_one_by_one, false)
            union all
            -- A day's total in a column of timestamps is read as the count at midnight.
            select record_id, site, date, null, other_record_id from (
                select population, load_id, site, date, max(record_id) as record_id,
                    min(record_id) as other_record_id, count(*) > 1 and sum(count) >= 10
                    and 2 * sum(count) filter (time = '00:00') = sum(count) as holds_its_total
                from weir_counts where time is not null and count <> 0 group by {_DAY}, load_id
            )
            qualify holds_its_total and 0.5 < avg((holds_its_total is true)::int)
                over (partition by population, load_id)
            union all
            select later.record_id, site, date, null, earlier.record_id
            from spans later join spans earlier using (population, site, date, direction)
            where later.load_id > earlier.load_id and (later.counts = 1 or earlier.counts = 1
                or later.began <= earlier.ended and earlier.began <= later.ended)
        )
        select distinct on (record_id) record_id, other_record_id, date as value,
            concat_ws(' ', 'the count of', date, 'at ' || time, 'at ' || nullif(site, ''))
            || ' is listed twice in weir_counts' as problem
        from clashes where record_id > other_record_id order by record_id, other_record_id
        """,
        "Delete one of the rows, or tell them apart by time, direction or site. If they are parts "
        "of one count, add them with one_row_per in a mapping. If one file supersedes the other, "
        "use --replace.",
    ),
    _blank_time(
        Severity.ERROR,
        "not is_one_more_fish",
        "so it may be their total",
        "Give it its time. If it is the day's total, delete it.",
    ),
    _blank_time(Severity.WARNING, "is_one_more_fish", "and is added to them", "Give it its time."),
    total_beside_origins("weir_counts", f"{_DAY}, time"),
    Check(
        "negative_passage",
        Severity.ERROR,
        "count",
        """
        select arg_min(record_id, (count, record_id)) as record_id, min(count) as value,
            'the counts of ' || run_year || ' add up to less than zero' as problem
        from weir_counts group by population, run_year, if(lower(site) in ('up', 'down'), '', site)
        having sum(if(direction = 'down', -abs(count), count - coalesce(abs(downstream), 0))) < 0
        """,
        "Correct the count. Leave a day blank, not -999, when the weir was not counting.",
    ),
)

_SEASON = "population, run_year, site"

PASSAGE_COUNTS = (
    total_beside_origins("passage_counts", "population, site, bank, direction, date, time"),
    Check(
        "more_minutes_than_the_period",
        Severity.ERROR,
        "minutes",
        """
        select record_id, minutes as value,
            printf('%g minutes were counted in a period of %g', minutes, period_minutes) as problem
        from passage_counts where minutes > period_minutes
        """,
        "Set period_minutes to the time from one count to the next.",
    ),
    Check(
        "fish_in_no_minutes",
        Severity.ERROR,
        "minutes",
        """
        select record_id, minutes as value, 'fish were seen in a count of 0 minutes' as problem
        from passage_counts where minutes = 0 and count <> 0 and usable
        """,
        "Correct the minutes, or leave the count blank.",
    ),
    Check(
        "periods_do_not_fit_the_day",
        Severity.ERROR,
        "period_minutes",
        f"""
        select min(record_id) as record_id, max(period_minutes) as value,
            if(
                min(period_minutes) < max(period_minutes),
                printf('%s has periods of both %g and %g minutes',
                    date::varchar, min(period_minutes), max(period_minutes)),
                printf('a day is not a whole number of %g-minute periods', max(period_minutes))
            ) as problem
        from passage_counts group by {_SEASON}, date
        having min(period_minutes) < max(period_minutes) or 1440 % max(period_minutes) <> 0
        qualify row_number() over (partition by {_SEASON} order by date) = 1
        """,
        "Give all of a site's rows for one day the same period_minutes, such as 30, 60 or 120. "
        "The time that was watched goes in minutes.",
    ),
    Check(
        "periods_overlap",
        Severity.ERROR,
        "time",
        f"""
        select max(record_id) as record_id, max(time) as value, min(record_id) as other_record_id,
            printf('the counts at %s and %s on %s are together longer than their %g-minute period',
                min(time)::varchar, max(time)::varchar, date::varchar, period_minutes) as problem
        from passage_counts where usable and count is not null
        group by {_SEASON}, bank, direction, origin, date, period_minutes,
            floor((hour(time) * 60 + minute(time)) / period_minutes)
        having count(distinct time) > 1
            and sum(coalesce(minutes, period_minutes)) > period_minutes
        qualify row_number() over (partition by {_SEASON} order by date, min(record_id)) = 1
        """,
        "Set period_minutes to the time from one count to the next, or name each count's bank. "
        "If the whole day was watched, load the file --as weir_counts, and the counts are added.",
    ),
    Check(
        "total_beside_its_banks",
        Severity.ERROR,
        "bank",
        f"""
        with counts as (
            select *, bank is null or regexp_matches(bank, '{THE_WHOLE}') as is_all
            from passage_counts where usable and count is not null
        )
        select min(record_id) filter (is_all) as record_id, min(bank) filter (is_all) as value,
            min(record_id) filter (not is_all) as other_record_id,
            date || ' has counts of the whole river beside those of its banks' as problem
        from counts group by {_SEASON}, date having bool_or(is_all) and bool_or(not is_all)
        qualify row_number() over (partition by {_SEASON} order by date) = 1
        """,
        "Name the bank in every row, and leave out rows that add the banks together.",
    ),
    Check(
        "negative_passage",
        Severity.ERROR,
        "count",
        f"""
        select arg_min(record_id, (if(direction = 'down', -count, count), record_id)) as record_id,
            min(if(direction = 'down', -count, count)) as value,
            'the counts of ' || run_year || ' add up to less than zero' as problem
        from passage_counts where usable group by {_SEASON}
        having sum(if(direction = 'down', -count, count - coalesce(abs(downstream), 0))) < 0
        """,
        "Correct the count or its direction. Leave it blank, not -999, when nobody was counting.",
    ),
    Check(
        "negative_count_downstream",
        Severity.ERROR,
        "count",
        """
        select record_id, count as value,
            'a count of fish going down is negative, so it would be added' as problem
        from passage_counts where direction = 'down' and count < 0 and usable
        """,
        "Give fish going down as a positive count, or leave direction blank.",
    ),
)

SPECIES_SAMPLES = (
    Check(
        "more_of_the_population_than_identified",
        Severity.ERROR,
        "of_population",
        """
        select record_id, of_population as value,
            of_population || ' fish are of this population, but only ' || identified
            || ' were identified' as problem
        from species_samples where of_population > identified
        """,
        "Count every species in identified, this one included.",
    ),
    Check(
        "sample_of_no_count",
        Severity.ERROR,
        "site",
        """
        with counted as (
            select population, run_year, site from passage_counts
            union select population, run_year, site from weir_counts
        )
        select min(record_id) as record_id, site as value,
            'no count of ' || run_year || ' was made at ' || site
            || ', so these samples would divide nothing' as problem
        from species_samples
        semi join counted using (population, run_year)
        anti join counted same_site using (population, run_year, site)
        where site is not null group by population, run_year, site
        """,
        "Name the site as the counts do, or leave it blank.",
    ),
)
