from kype.analytics.origin.tables import stratum_table


def model(dbt, session):
    return stratum_table(dbt.ref("cwt_samples").pl())
