"""What must hold between visits and the reaches that they walk."""

from kype.analytics.surveys.about import WALKED_AGAINST_LISTED
from kype.expectations.definition import Check, Severity

# One finding for each reach and year, on its first row: a season of visits is one mistake.
_UNLISTED = """
    with walked as (
        select population, run_year, reach_id, min(record_id) as record_id
        from {records} group by all
    )
    select record_id, reach_id as value, {problem} as problem
    from walked
    where not exists (
        select 1 from reaches listed
        where listed.population = walked.population and listed.reach_id = walked.reach_id
            and coalesce(listed.run_year, walked.run_year) = walked.run_year
    ) and {condition}
"""
_HAS_A_LIST = "population in (select population from reaches)"
_EVER_LISTED = """exists (
    select 1 from reaches listed
    where listed.population = walked.population and listed.reach_id = walked.reach_id
)"""
_COUNTED_TWICE = " or ".join(
    f"(count({column}) > 1 and max({column}) > 0)"
    for column in ("live", "dead", "redds", "new_redds")
)


def _se_alone(record_type: str, column: str) -> Check:
    return Check(
        f"{column}_se_alone",
        Severity.ERROR,
        f"{column}_se",
        f"""
        select record_id, {column}_se as value,
            'the row has a standard error but no {column}' as problem
        from {record_type} where {column}_se is not null and {column} is null
        """,
        f"Give {column} in the same row.",
    )


def reach_checks(records: str) -> tuple[Check, ...]:
    return (
        Check(
            "unknown_reach",
            Severity.ERROR,
            "reach_id",
            _UNLISTED.format(
                records=records,
                problem="'reach ' || reach_id || ' is not among the reaches of ' || population",
                condition=f"{_HAS_A_LIST} and not {_EVER_LISTED}",
            ),
            "Correct the reach, or add it to reaches.",
        ),
        Check(
            "reach_not_listed_that_year",
            Severity.WARNING,
            "reach_id",
            _UNLISTED.format(
                records=records,
                problem="'reach ' || reach_id || ' is not listed for ' || run_year "
                "|| ', so its visits enter no index'",
                condition=_EVER_LISTED,
            ),
            "Add a row for that run year to reaches.",
        ),
        Check(
            "no_reaches_listed",
            Severity.WARNING,
            "reach_id",
            f"""
            select min(record_id) as record_id, arg_min(reach_id, record_id) as value,
                population || ' has no reaches listed, so all that are walked are taken as '
                || 'standard, and give no index per mile' as problem
            from {records} where not {_HAS_A_LIST} group by population
            """,
            "Load a reaches file, with each reach's miles if you have them.",
        ),
    )


SURVEYS = (
    _se_alone("surveys", "redd_efficiency"),
    # Two rows could be halves to add or repeats to average, so only harmless ones are merged.
    Check(
        "visit_counted_twice",
        Severity.ERROR,
        "date",
        f"""
        with counted as (
            from surveys where usable and coalesce(live, dead, redds, new_redds) is not null
            window sheet as (partition by population, load_id, source_sheet)
            -- A sheet of nothing but zeros lists the visits, and gives way to any count.
            qualify max(greatest(live, dead, redds, new_redds)) over sheet > 0
                or count(*) over sheet = 1
        )
        select max(record_id) as record_id, date as value, min(record_id) as other_record_id,
            'reach ' || reach_id || ' has two usable counts on ' || date as problem
        from counted
        group by population, reach_id, date
        having {_COUNTED_TWICE} or min(coalesce(miles, 0)) <> max(coalesce(miles, 0))
        """,
        "If each row is one thing seen, load the file --as sightings, and they are added. If not, "
        "make them one row, or set usable to no in one. If one file supersedes the other, use "
        "--replace.",
    ),
    *reach_checks("surveys"),
    Check(
        "walked_more_than_the_reach",
        Severity.ERROR,
        "miles",
        f"""
        with lengths as (
            select visit.record_id, visit.reach_id, visit.miles as walked,
                listed.miles, listed.record_id as other_record_id
            from surveys visit join reaches listed using (population, reach_id)
            where visit.miles is not null
                and coalesce(listed.run_year, visit.run_year) = visit.run_year
            qualify row_number() over (
                partition by visit.record_id order by listed.run_year nulls last, listed.record_id
            ) = 1
        )
        select record_id, walked as value, other_record_id,
            walked || ' miles were walked, but reach ' || reach_id || ' is only ' || miles
            || ' miles long' as problem
        from lengths where walked > miles * {WALKED_AGAINST_LISTED.ratio}
        """,
        "Correct one of the lengths. Leave miles blank when the whole reach was walked.",
    ),
    Check(
        "more_new_redds_than_visible",
        Severity.WARNING,
        "new_redds",
        """
        select record_id, new_redds as value,
            printf('more redds are new (%g) than visible (%g)', new_redds, redds) as problem
        from surveys where new_redds > redds and usable
        """,
        "Count the new redds in redds as well.",
    ),
    Check(
        "every_redd_is_new",
        Severity.WARNING,
        "new_redds",
        """
        with reaches as (
            select population, run_year, min(record_id) as record_id,
                bool_and(new_redds = redds) as are_all_new,
                count(*) >= 4 and max(date) - min(date) <= 10 * (count(*) - 1) as is_walked_often
            from surveys where usable and redds > 0 and new_redds is not null
            group by population, run_year, reach_id
        )
        select min(record_id) as record_id, null as value,
            'every visible redd of ' || run_year || ' is also new, though redds last from one '
            || 'visit to the next, and all are added up' as problem
        from reaches group by population, run_year
        having bool_and(are_all_new) and bool_or(is_walked_often)
        """,
        "If the counts include old redds, leave new_redds blank. If not, leave redds blank.",
    ),
    Check(
        "nothing_counted",
        Severity.WARNING,
        "live",
        """
        select min(record_id) as record_id, null as value,
            'no visit of ' || population || ' in ' || run_year
            || ' has a count of live, dead, redds or new_redds' as problem
        from surveys anti join sightings using (population, run_year)
        -- A list of visits stays behind when a place's fish are sorted by species.
        where population not in (select named from raw.routes where named <> population)
        group by population, run_year
        having count(coalesce(live, dead, redds, new_redds)) = 0 and bool_or(usable)
        """,
        "Check the names of the count columns, and write 0 where none were seen.",
    ),
)

HABITAT_MILES = (
    Check(
        "random_reach_without_habitat",
        Severity.WARNING,
        "habitat",
        """
        select min(total.record_id) as record_id, null as value,
            min(listed.record_id) as other_record_id,
            'random reach ' || arg_min(listed.reach_id, listed.record_id) || ' of ' || population
            || ' has no habitat, so it is left out of the expansion' as problem
        from habitat_miles total join reaches listed using (population)
        where listed.selection = 'random' and listed.habitat is null group by population
        """,
        "Give every random reach its habitat in reaches.",
    ),
)

SETTINGS = tuple(
    _se_alone("survey_settings", column)
    for column in (
        "observer_efficiency",
        "residence_days",
        "fish_per_redd",
        "redds_per_female",
        "redd_efficiency",
        "peak_factor",
        "surveyed_share",
    )
)
