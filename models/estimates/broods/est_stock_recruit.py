from kype.analytics.broods.stock_recruit import stock_recruit_fits
from kype.analytics.questions.settling import settled


def model(dbt, session):
    result = stock_recruit_fits(dbt.ref("est_broods").project("* exclude (cautions, reason)").pl())
    return settled(result, dbt.ref("int_asked").pl())
