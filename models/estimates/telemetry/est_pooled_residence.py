from kype.analytics.telemetry.residence import pooled_residence


def model(dbt, session):
    years = dbt.ref("int_residence_times").filter("sex = 'all' and mean_days is not null")
    return pooled_residence(years.pl())
