from kype.analytics.frames import several_tables
from kype.analytics.origin.inputs import HAS_ORIGIN, STATES_ORIGIN, Tables
from kype.analytics.origin.tables import origin_tables


def model(dbt, session):
    fish = dbt.ref("int_fish_tallies").filter("tally = 'age' and is_adult")
    years = fish.filter(HAS_ORIGIN).select("population, run_year").distinct().set_alias("years")
    classes = dbt.ref("est_mark_recapture").select("population, unnest(classes, max_depth := 2)")
    by_sex = "method = 'by_sex' and is_adult and used"
    account = dbt.ref("est_account")
    tables = Tables(
        fish=fish.join(years, "population, run_year", how="semi").pl(),
        counts=dbt.ref("int_origin_counts").pl(),
        passage=dbt.ref("int_origin_passage").pl(),
        sexes=classes.filter(by_sex).pl(),
        escapements=account.select("population, unnest(escapements, max_depth := 2)").pl(),
        removed=account.select("population, unnest(removals, max_depth := 2)").pl(),
        removals=dbt.ref("est_removals").pl(),
        reported=dbt.ref("reported_escapements").filter(STATES_ORIGIN).pl(),
        clip_rates=dbt.ref("clip_rates").pl(),
        releases=dbt.ref("hatchery_releases").pl(),
        strata=dbt.ref("cwt_samples").pl(),
        recoveries=dbt.ref("cwt_recoveries").pl(),
        populations=dbt.ref("populations").pl(),
    )
    return several_tables(**origin_tables(tables))
