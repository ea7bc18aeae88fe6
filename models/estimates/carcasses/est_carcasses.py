from kype.analytics.carcasses.about import RECORDS
from kype.analytics.carcasses.tables import carcass_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    result = carcass_tables(
        handlings=dbt.ref("int_carcass_tallies").pl(),
        summaries=dbt.ref("carcass_summaries").pl(),
        seasons=dbt.ref("seasons").pl(),
        days=dbt.ref("int_carcass_days").pl(),
    )
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
