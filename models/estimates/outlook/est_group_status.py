from kype.analytics.frames import several_tables
from kype.analytics.outlook.tables import group_status_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    dbt.config(tags=["across_populations"])
    result = several_tables(**group_status_tables(dbt.ref("est_run_totals").pl()))
    return settled(result, dbt.ref("int_asked").pl())
