"""The open questions, each once, with the populations and years that it bears on."""

from dataclasses import dataclass

from kype.analytics.cautions import listed_years
from kype.warehouse.report.formats import counted
from kype.warehouse.storage.connection import Connection

_POPULATIONS_NAMED = 3


@dataclass(frozen=True)
class OpenQuestion:
    number: int
    code: str
    populations: list[str]
    years: list[int]
    sentence: str
    remedy: str
    estimate_otherwise: float | None  # where it is about one figure

    @property
    def scope(self) -> str:
        names = self.populations
        is_many = len(names) > _POPULATIONS_NAMED
        whose = counted(len(names), "population") if is_many else ", ".join(names)
        return f"{whose}, {listed_years(list(map(str, self.years))) or 'all years'}"


def open_questions(connection: Connection) -> list[OpenQuestion]:
    """Each is worded as for its latest year. Marts that an earlier release built have none."""
    listing = "from duckdb_tables() where schema_name = 'marts' and table_name = 'questions'"
    if not connection.execute(listing).fetchall():
        return []
    rows = connection.execute(
        """
        select number, min(code), list_sort(list(distinct population)),
            list_sort(list_distinct(list(run_year))),
            first(sentence order by run_year desc, population),
            first(remedy order by run_year desc, population),
            if(count(*) = 1, min(estimate_otherwise), null)
        from marts.questions group by number order by number
        """
    ).fetchall()
    return [OpenQuestion(*row) for row in rows]
