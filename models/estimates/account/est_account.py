from kype.analytics.account.about import RECORDS
from kype.analytics.account.inputs import Tables
from kype.analytics.account.tables import account_tables
from kype.analytics.frames import several_tables, table_in
from kype.analytics.questions.settling import settled


def model(dbt, session):
    tables = Tables(
        years=dbt.ref("int_account_years").pl(),
        candidates=dbt.ref("int_candidates").pl(),
        removals=dbt.ref("est_removals").pl(),
        sport_estimates=dbt.ref("int_sport_estimates").pl(),
    )
    index_years = table_in(dbt.ref("est_calibration"), "years")
    offered = index_years.filter("coalesce(estimate, 1) > 0")
    result = several_tables(**account_tables(tables, offered.pl()))
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
