from kype.analytics.biology.travel import travel_times


def model(dbt, session):
    return travel_times(dbt.ref("int_journeys").pl(), dbt.ref("travel_summaries").pl())
