from kype.analytics.broods.tables import brood_table


def model(dbt, session):
    return brood_table(
        parents=dbt.ref("int_brood_spawners").pl(),
        returns=dbt.ref("est_brood_returns").pl(),
        ocean=dbt.ref("removals").filter("kind = 'ocean'").select("population").pl(),
    )
