from kype.analytics.broods.tables import brood_returns
from kype.analytics.questions.settling import settled


def model(dbt, session):
    result = brood_returns(dbt.ref("int_brood_years").pl())
    return settled(result, dbt.ref("int_asked").pl())
