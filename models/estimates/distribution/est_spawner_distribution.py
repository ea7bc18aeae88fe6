from kype.analytics.distribution.about import RECORDS
from kype.analytics.distribution.tables import distribution_table
from kype.analytics.questions.settling import settled


def model(dbt, session):
    result = distribution_table(dbt.ref("int_habitat_tallies").pl())
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
