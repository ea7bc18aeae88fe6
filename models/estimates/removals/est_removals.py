from kype.analytics.removals.tables import removal_table


def model(dbt, session):
    return removal_table(
        dbt.ref("removals").pl(), dbt.ref("other_stocks").pl(), dbt.ref("populations").pl()
    )
