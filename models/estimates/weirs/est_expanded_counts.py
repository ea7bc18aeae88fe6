from kype.analytics.weirs.expanded import expanded_counts


def model(dbt, session):
    return expanded_counts(
        periods=dbt.ref("int_passage_periods").pl(),
        daily=dbt.ref("int_daily_counts").pl(),
        species=dbt.ref("species_samples").pl(),
        years=dbt.ref("int_weir_years").pl(),
    )
