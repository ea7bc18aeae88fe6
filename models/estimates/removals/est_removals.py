import polars as pl

from kype.analytics.questions.settling import settled
from kype.analytics.removals.about import RECORDS
from kype.analytics.removals.tables import removal_table


def model(dbt, session):
    removals = [dbt.ref("removals").pl(), dbt.ref("weir_removals").pl()]
    result = removal_table(
        pl.concat(removals, how="diagonal_relaxed"),
        dbt.ref("other_stocks").pl(),
        dbt.ref("populations").pl(),
    )
    return settled(result, dbt.ref("int_asked").pl(), RECORDS)
