from kype.analytics.carcasses.results import estimate_years


def model(dbt, session):
    return estimate_years(
        handlings=dbt.ref("int_carcass_tallies").pl(),
        summaries=dbt.ref("carcass_summaries").pl(),
        seasons=dbt.ref("seasons").pl(),
        days=dbt.ref("int_carcass_days").pl(),
    )
