import polars as pl

from kype.analytics.in_season.tables import TIMED_SAMPLES, by_run_timing, by_tag_index


def model(dbt, session):
    # An index is calibrated on later years too, so its runs were not known at the time.
    runs = (
        dbt.ref("est_account")
        .filter("part = 'run' and method <> 'calibrated_index'")
        .select("population, run_year, whole_run as terminal_run")
        .pl()
    )
    tags = dbt.ref("int_tag_index_days").pl()
    passage = dbt.ref("int_timing_days").filter(f"sample in {TIMED_SAMPLES}").pl()
    return pl.concat([by_tag_index(tags, runs), by_run_timing(passage, runs)])
