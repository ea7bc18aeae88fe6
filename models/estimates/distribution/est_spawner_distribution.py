from kype.analytics.distribution.shares import spawner_distribution


def model(dbt, session):
    return spawner_distribution(dbt.ref("int_habitat_tallies").pl())
