from kype.analytics.frames import several_tables
from kype.analytics.outlook.tables import group_status_tables


def model(dbt, session):
    dbt.config(tags=["across_populations"])
    return several_tables(**group_status_tables(dbt.ref("est_run_totals").pl()))
