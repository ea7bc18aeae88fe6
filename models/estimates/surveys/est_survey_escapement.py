from kype.analytics.surveys.escapement import survey_escapement


def model(dbt, session):
    reaches = dbt.ref("int_reach_years").select(
        "* exclude (is_standard, strata, visits), list_contains(strata, 'standard') as is_standard"
    )
    return survey_escapement(
        counts=dbt.ref("est_reach_counts").pl(),
        reaches=reaches.pl(),
        settings=dbt.ref("int_survey_factors").pl(),
        unseen=dbt.ref("int_unseen_curves").pl(),
    )
