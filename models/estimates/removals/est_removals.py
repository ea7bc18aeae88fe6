from kype.analytics.removals import removal_table


def model(dbt, session):
    return removal_table(
        dbt.ref("removals").pl(), dbt.ref("other_stocks").pl(), dbt.ref("populations").pl()
    )
