from kype.analytics.surveys.reach_counts import reach_counts


def model(dbt, session):
    return reach_counts(dbt.ref("int_reach_visits").pl(), dbt.ref("int_survey_factors").pl())
