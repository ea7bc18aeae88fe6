from kype.analytics.questions.settling import settled
from kype.analytics.timing.about import RECORDS
from kype.analytics.timing.tables import run_timing


def model(dbt, session):
    result = run_timing(dbt.ref("int_timing_curves").pl())
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
