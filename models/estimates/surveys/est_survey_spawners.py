from kype.analytics.surveys.expansion import survey_spawners, with_scale_cv


def model(dbt, session):
    return survey_spawners(with_scale_cv(dbt.ref("int_expansion_reaches").pl()))
