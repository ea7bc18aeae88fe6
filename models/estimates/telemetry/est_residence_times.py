from kype.analytics.questions.settling import settled
from kype.analytics.telemetry.about import RECORDS
from kype.analytics.telemetry.residence import residence_times


def model(dbt, session):
    result = residence_times(dbt.ref("int_tracked_fish").pl(), dbt.ref("residence_summaries").pl())
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
