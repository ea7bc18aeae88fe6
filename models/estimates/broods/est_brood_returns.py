from kype.analytics.broods.tables import brood_returns


def model(dbt, session):
    return brood_returns(dbt.ref("int_brood_years").pl())
