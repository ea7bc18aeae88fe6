from kype.analytics.creel.about import RECORDS
from kype.analytics.creel.tables import Tallies, creel_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    tallies = Tallies(
        years=dbt.ref("int_creel_years").pl(),
        open_days=dbt.ref("int_creel_days").pl(),
        strata=dbt.ref("int_creel_cells").pl(),
        counts=dbt.ref("int_creel_counts").pl(),
        parties=dbt.ref("int_creel_parties").pl(),
        catches=dbt.ref("int_creel_catches").pl(),
        summaries=dbt.ref("creel_summaries").pl(),
        cards=dbt.ref("harvest_cards").pl(),
        seasons=dbt.ref("seasons").pl(),
    )
    result = creel_tables(tallies)
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
