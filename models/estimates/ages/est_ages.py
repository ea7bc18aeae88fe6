from kype.analytics.ages.tables import age_tables
from kype.analytics.ages.weighted import WEIGHTED_COLUMNS


def model(dbt, session):
    weighted = dbt.ref("est_mark_recapture").select("population, unnest(ages, max_depth := 2)")
    return age_tables(
        samples=dbt.ref("int_age_samples").pl(),
        tallies=dbt.ref("int_age_tallies").pl(),
        classes=dbt.ref("int_age_classes").pl(),
        weighted=weighted.select(*WEIGHTED_COLUMNS).pl(),
    )
