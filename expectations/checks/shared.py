"""Checks that every record type gets from its definition.

Those on dates read `record_days`: one row for each record type, load, population and day.
"""

from kype.expectations.definition import Check, RecordType, Severity

SEASON_REMEDY = (
    "In populations, set run_year_start_month to a month with no fish, or give these rows a "
    "run_year."
)

DATES = (
    Check(
        "season_cut_in_two",
        Severity.ERROR,
        "date",
        """
        with seasons as (
            select population, run_year, min(date) as began, max(date) as ended,
                arg_min(record_id, (date, record_id)) as first_record_id,
                arg_max(record_id, (date, record_id)) as last_record_id,
                arg_min(run_year_stated, (date, record_id)) as beginning_stated,
                arg_max(run_year_stated, (date, record_id)) as end_stated
            from record_days group by all
        )
        select later.first_record_id as record_id, later.began as value,
            earlier.last_record_id as other_record_id,
            later.began || ' falls in run year ' || later.run_year || ' of ' || later.population
            || ', but ' || earlier.ended || ' falls in ' || earlier.run_year as problem
        from seasons later join seasons earlier
            on earlier.population = later.population and earlier.run_year = later.run_year - 1
        where later.began - earlier.ended <= 31
            and not (later.beginning_stated and earlier.end_stated)
        """,
        SEASON_REMEDY,
    ),
    Check(
        "run_year_far_from_date",
        Severity.ERROR,
        "run_year",
        """
        select record_id, run_year as value,
            'the date ' || date || ' cannot be in run year ' || run_year as problem
        from record_days where abs(year(date) - run_year) > 1
        """,
        "Correct the date or the run_year, in every row of that day.",
    ),
    Check(
        "lone_date",
        Severity.WARNING,
        "date",
        """
        with years as (
            select load_id, record_type, population, run_year, sum(records) as records,
                min(record_id) as record_id, min(date) as date
            from record_days group by all
        )
        select record_id, date as value,
            date || ' is in run year ' || run_year || ', apart from the rest of the file' as problem
        from years
        qualify records <= 2
            and max(records) over (partition by load_id, record_type, population) >= 20
        """,
        "Check the year: the row counts only in the run year that its date gives.",
    ),
)


def key_check(record_type: RecordType) -> Check:
    """No two rows share the type's key. Blanks count as equal."""
    columns = [f'"{name}"' for name in record_type.key]
    labelled = ", ".join(f"'{name} ' || \"{name}\"" for name in record_type.key)
    return Check(
        "listed_twice",
        Severity.ERROR,
        record_type.key[-1],
        f"""
        with repeated as (
            select concat_ws(', ', {labelled}) as value, min(record_id) as other_record_id,
                list(record_id) as record_ids
            from {record_type.name} group by {", ".join(columns)} having count(*) > 1
        )
        select record_id, value, other_record_id,
            value || ' is listed twice in {record_type.name}' as problem
        from repeated, unnest(record_ids) as listed (record_id) where record_id > other_record_id
        """,
        "Delete one of the rows, or correct it. If one file supersedes the other, use --replace.",
    )
