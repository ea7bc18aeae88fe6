"""What must hold of reported estimates."""

from kype.expectations.definition import Check, Severity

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
