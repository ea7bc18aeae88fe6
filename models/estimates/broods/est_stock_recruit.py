from kype.analytics.broods.stock_recruit import stock_recruit_fits


def model(dbt, session):
    return stock_recruit_fits(dbt.ref("est_broods").project("* exclude (cautions, reason)").pl())
