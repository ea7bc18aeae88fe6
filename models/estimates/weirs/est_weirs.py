from kype.analytics.questions.settling import settled
from kype.analytics.weirs.about import RECORDS
from kype.analytics.weirs.tables import weir_tables


def model(dbt, session):
    result = weir_tables(
        own_days=dbt.ref("int_weir_days").pl(),
        all_days=dbt.ref("weir_counts").pl(),
        periods=dbt.ref("int_passage_periods").pl(),
        minutes=dbt.ref("int_passage_minutes").pl(),
        species=dbt.ref("species_samples").pl(),
        years=dbt.ref("int_weir_years").pl(),
    )
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
