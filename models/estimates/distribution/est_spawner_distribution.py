from kype.analytics.distribution.tables import distribution_table


def model(dbt, session):
    return distribution_table(dbt.ref("int_habitat_tallies").pl())
