from kype.analytics.carcasses.tables import carcass_tables


def model(dbt, session):
    return carcass_tables(
        handlings=dbt.ref("int_carcass_tallies").pl(),
        summaries=dbt.ref("carcass_summaries").pl(),
        seasons=dbt.ref("seasons").pl(),
        days=dbt.ref("int_carcass_days").pl(),
    )
