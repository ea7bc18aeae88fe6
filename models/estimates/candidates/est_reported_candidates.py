from kype.analytics.account.reported import reported_candidates
from kype.analytics.questions.settling import settled


def model(dbt, session):
    reports = dbt.ref("reported_escapements").select(
        "population, run_year, estimate, se, cv, ci_lower, ci_upper, ci_level, from_index, "
        "series, usual_series, rival_series, rival_estimate"
    )
    result = reported_candidates(reports.pl())
    return settled(result, dbt.ref("int_asked").pl(), ["reported_escapements"])
