"""The records that say that Kype's reading is right."""

from collections.abc import Sequence

import polars as pl

from kype.analytics.subjects import type_of
from kype.warehouse.errors import KypeError, UsageError
from kype.warehouse.storage.connection import Connection, unbuilt_loads
from kype.warehouse.storage.ledger import next_load_id


def confirmations(
    connection: Connection, numbers: Sequence[object], reason: str
) -> dict[str, pl.DataFrame]:
    """The rows that answer these open questions, under the name that their load will have."""
    if not (numbers and str(reason).strip()):
        raise UsageError("Give a question's number, and the reason why Kype's reading is right.")
    if unbuilt_loads(connection):
        raise KypeError("The questions are behind the loads. Run `kype build`, and look again.")
    query = "select number, population, code, run_year from marts.questions order by all"
    rows = connection.execute(query).fetchall()
    if unknown := set(numbers) - {number for number, *_ in rows}:
        listed = ", ".join(sorted(map(str, unknown)))
        raise KypeError(f"There is no open question {listed}. `kype questions` lists them.")
    answers = dict.fromkeys(
        (population, code, None if type_of(code).is_standing else run_year, reason)
        for number, population, code, run_year in rows
        if number in numbers
    )
    schema = pl.Schema({"population": str, "code": str, "run_year": int, "reason": str})
    frame = pl.DataFrame(list(answers), schema, orient="row")
    return {f"confirmations {next_load_id(connection)}": frame}
