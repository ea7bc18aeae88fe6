from kype.analytics.account.totals import run_totals


def model(dbt, session):
    dbt.config(tags=["across_populations"])
    return run_totals(dbt.ref("int_group_members").pl(), dbt.ref("int_asked").pl())
