"""What must hold of tagging days and of summaries of sex and travel time."""

from kype.expectations.checks.periods import period_checks
from kype.expectations.definition import Check, Severity

TAGGING_DAYS = (
    Check(
        "more_tagged_than_captured",
        Severity.ERROR,
        "tagged",
        """
        select record_id, tagged as value,
            tagged || ' fish were tagged, but only ' || captured || ' were captured' as problem
        from tagging_days where tagged > captured
        """,
        "Count the tagged fish among the captured.",
    ),
)

SEX_SUMMARIES = (
    *period_checks("sex_summaries"),
    Check(
        "percent_looks_like_a_fraction",
        Severity.ERROR,
        "male_percent",
        """
        select record_id, male_percent as value,
            'no male_percent of this year is over 1, so they look like fractions' as problem
        from sex_summaries
        qualify max(male_percent) over (partition by population, run_year) <= 1
            and male_percent > 0
        """,
        "Write 47 for 47%, not 0.47.",
    ),
)

TRAVEL_SUMMARIES = period_checks("travel_summaries")
