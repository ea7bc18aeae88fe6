from kype.analytics.surveys.tables import survey_tables


def model(dbt, session):
    return survey_tables(
        visits=dbt.ref("int_reach_visits").pl(),
        reaches=dbt.ref("int_reach_years").pl(),
        settings=dbt.ref("int_survey_factors").pl(),
        residence=dbt.ref("est_residence_times").pl(),
        summaries=dbt.ref("index_summaries").pl(),
        seasons=dbt.ref("seasons").pl(),
        definitions=dbt.ref("index_definitions").pl(),
    )
