from kype.analytics.weirs.years import weir_years


def model(dbt, session):
    return weir_years(dbt.ref("int_weir_days").pl(), dbt.ref("int_weir_years").pl())
