import polars as pl

from kype.analytics.creel.survey import Survey
from kype.analytics.creel.tables import summary_table, total_table


def model(dbt, session):
    survey = Survey.from_tables(
        cells=dbt.ref("int_creel_cells").pl(),
        counts=dbt.ref("int_creel_counts").pl(),
        parties=dbt.ref("int_creel_parties").pl(),
    )
    totals = total_table(survey, dbt.ref("int_creel_catches").pl())
    summaries = summary_table(dbt.ref("creel_summaries").pl())
    return pl.concat([totals, summaries], how="diagonal_relaxed")
