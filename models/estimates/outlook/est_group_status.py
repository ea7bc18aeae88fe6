from kype.analytics.outlook.tables import group_status_table


def model(dbt, session):
    dbt.config(tags=["across_populations"])
    return group_status_table(dbt.ref("est_run_totals").pl())
