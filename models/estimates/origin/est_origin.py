from kype.analytics.frames import several_tables, table_in
from kype.analytics.origin.about import RECORDS
from kype.analytics.origin.inputs import HAS_ORIGIN, STATES_ORIGIN, Tables
from kype.analytics.origin.tables import origin_tables
from kype.analytics.questions.settling import settled


def model(dbt, session):
    fish = dbt.ref("int_fish_tallies").filter("tally = 'age' and is_adult")
    years = fish.filter(HAS_ORIGIN).select("population, run_year").distinct().set_alias("years")
    classes = table_in(dbt.ref("est_mark_recapture"), "classes")
    by_sex = "method = 'by_sex' and is_adult and used"
    account = dbt.ref("est_account")
    tables = Tables(
        fish=fish.join(years, "population, run_year", how="semi").pl(),
        counts=dbt.ref("int_origin_counts").pl(),
        passage=dbt.ref("int_origin_passage").pl(),
        sexes=classes.filter(by_sex).pl(),
        escapements=table_in(account, "escapements").pl(),
        removed=table_in(account, "removals").pl(),
        removals=dbt.ref("est_removals").pl(),
        reported=dbt.ref("reported_escapements").filter(STATES_ORIGIN).pl(),
        clip_rates=dbt.ref("clip_rates").pl(),
        releases=dbt.ref("hatchery_releases").pl(),
        strata=dbt.ref("cwt_samples").pl(),
        recoveries=dbt.ref("cwt_recoveries").pl(),
        populations=dbt.ref("populations").pl(),
    )
    result = several_tables(**origin_tables(tables))
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
