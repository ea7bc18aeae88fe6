from kype.analytics.broods.tables import brood_table
from kype.analytics.questions.settling import settled


def model(dbt, session):
    result = brood_table(
        parents=dbt.ref("int_brood_spawners").pl(),
        returns=dbt.ref("est_brood_returns").pl(),
        ocean=dbt.ref("removals").filter("kind = 'ocean'").select("population").pl(),
    )
    return settled(result, dbt.ref("int_asked").pl())
