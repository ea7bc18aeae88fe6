from kype.analytics.outlook.tables import outlook_table


def model(dbt, session):
    return outlook_table(dbt.ref("int_outlook_years").pl(), dbt.ref("est_stock_recruit").pl())
