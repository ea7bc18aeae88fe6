from kype.analytics.account.reported import reported_candidates


def model(dbt, session):
    reports = dbt.ref("reported_escapements").select(
        "population, run_year, estimate, se, cv, ci_lower, ci_upper, from_index, "
        "series, usual_series, rival_series, rival_estimate"
    )
    return reported_candidates(reports.pl())
