from kype.analytics.frames import several_tables, table_in
from kype.analytics.in_season.about import RECORDS
from kype.analytics.in_season.tables import TIMED_SAMPLES, in_season_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    runs = (
        table_in(dbt.ref("est_account"), "runs")
        .filter("whole_run is not null")
        .select("population, run_year, method, cautions, whole_run as terminal_run")
    )
    missed = dbt.ref("weir_counts").filter("count is null")
    outages = missed.aggregate("population, run_year, min(date) as began")
    tags = dbt.ref("int_tag_index_days").pl()
    passage = dbt.ref("int_timing_days").filter(f"sample in {TIMED_SAMPLES}").pl()
    result = several_tables(**in_season_tables(tags, passage, runs.pl(), outages.pl()))
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
