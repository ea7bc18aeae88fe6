from kype.analytics.creel.survey import Survey
from kype.analytics.creel.tables import day_table


def model(dbt, session):
    survey = Survey.from_tables(
        cells=dbt.ref("int_creel_cells").pl(),
        counts=dbt.ref("int_creel_counts").pl(),
        parties=dbt.ref("int_creel_parties").pl(),
    )
    return day_table(survey, dbt.ref("int_creel_catches").pl())
