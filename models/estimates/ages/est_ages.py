from kype.analytics.ages.about import RECORDS
from kype.analytics.ages.tables import age_tables
from kype.analytics.ages.weighted import WEIGHTED_COLUMNS
from kype.analytics.frames import table_in
from kype.analytics.questions.settling import settled


def model(dbt, session):
    weighted = table_in(dbt.ref("est_mark_recapture"), "ages")
    result = age_tables(
        samples=dbt.ref("int_age_samples").pl(),
        tallies=dbt.ref("int_age_tallies").pl(),
        classes=dbt.ref("int_age_classes").pl(),
        weighted=weighted.select(*WEIGHTED_COLUMNS).pl(),
    )
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
