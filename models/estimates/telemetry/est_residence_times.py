from kype.analytics.telemetry.residence import residence_times


def model(dbt, session):
    return residence_times(dbt.ref("int_tracked_fish").pl(), dbt.ref("residence_summaries").pl())
