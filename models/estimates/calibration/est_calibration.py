from kype.analytics.account.inputs import Tables
from kype.analytics.calibration.known_years import calibrate_on_known_years


def model(dbt, session):
    tables = Tables(
        years=dbt.ref("int_account_years").pl(),
        candidates=dbt.ref("int_candidates").pl(),
        removals=dbt.ref("est_removals").pl(),
        sport_estimates=dbt.ref("int_sport_estimates").pl(),
    )
    reaches = dbt.ref("int_reach_indices").filter("list_contains(strata, 'standard')")
    unset = dbt.ref("est_survey_escapement").filter("not is_set_up")
    return calibrate_on_known_years(
        tables, dbt.ref("int_survey_indices").pl(), reaches.pl(), unset.pl()
    )
