"""What must hold of the period that a summary covers."""

from kype.expectations.definition import Check, Severity


def period_checks(records: str) -> tuple[Check, ...]:
    """The checks on `period_start` and `period_end` of one record type."""
    return (
        Check(
            "period_without_both_ends",
            Severity.ERROR,
            "period_end",
            f"""
            select record_id, period_end as value,
                case when period_end < period_start
                    then 'the period ends on ' || period_end || ', before it starts on '
                        || period_start
                    else 'the period has only one of its two dates' end as problem
            from {records}
            where period_end < period_start or (period_start is null) <> (period_end is null)
            """,
            "Give the first and the last day, or leave both blank for the whole season.",
        ),
        Check(
            "period_outside_run_year",
            Severity.ERROR,
            "period_start",
            f"""
            select record_id, period_start as value,
                'the period ' || period_start || ' to ' || period_end
                || ' cannot be part of the run that began in ' || run_year as problem
            from {records}
            where period_end >= period_start
                and (year(period_end) < run_year or year(period_end) > run_year + 1
                    or period_end - period_start > 366)
            """,
            "Correct the dates or run_year, which is the year in which the run began.",
        ),
    )
