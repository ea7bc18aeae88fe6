from kype.analytics.biology.weir_totals import weir_totals


def model(dbt, session):
    return weir_totals(
        dbt.ref("weir_counts").select("population, run_year, site, date, count").pl()
    )
