"""What must hold of weir counts and reported estimates."""

from kype.expectations.checks.origin import total_beside_origins
from kype.expectations.definition import Check, Severity

_DAY = "population, site, date, direction"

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
            select max(record_id), site, date, null, min(record_id) from weir_counts
            group by {_DAY} having count(time) between 1 and count(*) - 1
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

REPORTED_ESCAPEMENTS = (
    Check(
        "listed_twice",
        Severity.ERROR,
        "run_year",
        """
        select record_id, min(record_id) over alike as other_record_id,
            concat_ws(', ', 'population ' || population, 'run_year ' || run_year) as value,
            value || ' is listed twice in reported_escapements' as problem
        from reported_escapements
        window alike as (partition by population, run_year, series)
        qualify record_id > other_record_id
            and (series is null or load_id > min(load_id) over alike)
        """,
        "Delete one of the rows, or name each one's series. If one file supersedes the other, use "
        "--replace.",
    ),
    # An agency's own file may have these, and its users cannot mend it.
    Check(
        "series_has_two_figures",
        Severity.WARNING,
        "estimate",
        """
        select record_id, min(record_id) over alike as other_record_id, estimate as value,
            series || ' has two rows for ' || population || ' in ' || run_year
            || ', and the first is used' as problem
        from reported_escapements where series is not null
        window alike as (partition by population, run_year, series, load_id)
        qualify record_id > other_record_id
        """,
        "Find out which is right, and leave out the other with skip in a mapping.",
    ),
    Check(
        "estimate_outside_its_interval",
        Severity.ERROR,
        "estimate",
        """
        select record_id, estimate as value,
            'the estimate lies outside its own interval' as problem
        from reported_escapements where estimate < ci_lower or estimate > ci_upper
        """,
        "Correct the estimate or its limits.",
    ),
    Check(
        "one_limit_only",
        Severity.ERROR,
        "ci_lower",
        """
        select record_id, ci_lower as value, 'the interval has only one limit' as problem
        from reported_escapements where (ci_lower is null) <> (ci_upper is null)
        """,
        "Give both ci_lower and ci_upper, or neither.",
    ),
    Check(
        "se_and_cv_disagree",
        Severity.WARNING,
        "cv",
        """
        select record_id, cv as value,
            printf('se is %.3f of the estimate, but cv is %g; se is used', se / estimate, cv)
            as problem
        from reported_escapements where estimate > 0 and abs(se / estimate - cv) > 0.01
        """,
        "Correct one of them, or leave one blank.",
    ),
)
