from kype.analytics.frames import several_tables
from kype.analytics.outlook.tables import outlook_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    years, fits = dbt.ref("int_outlook_years").pl(), dbt.ref("est_stock_recruit").pl()
    result = several_tables(**outlook_tables(years, fits))
    return settled(result, dbt.ref("int_asked").pl())
