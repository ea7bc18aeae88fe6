from kype.analytics.creel.cards import calibrate_cards


def model(dbt, session):
    return calibrate_cards(dbt.ref("int_card_years").pl())
