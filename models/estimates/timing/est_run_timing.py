from kype.analytics.timing.tables import run_timing


def model(dbt, session):
    return run_timing(dbt.ref("int_timing_curves").pl())
