"""Files and sheets whose name or title alone says which species they hold."""

import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from kype.expectations.definition import Severity
from kype.expectations.findings import Finding
from kype.expectations.records import ROUTED_TYPES
from kype.expectations.species import is_plainly_species, place_and_species, species_and_run
from kype.warehouse.loading.findings import Findings
from kype.warehouse.loading.implied_rows import ACTIVE, AS_READ
from kype.warehouse.storage import ledger
from kype.warehouse.storage.connection import Connection

_HAS_SHEETS = (".xls", ".xlsx", ".xlsm", ".mdb", ".accdb")
_PLACES = re.compile(r"(?i)[a-z]+[\W_]+(creek|cr|ck|river|lake|bay|slough|fork)(?![a-z])")


def _species_named(name: str, population: str = "") -> set[str]:
    """Coho Creek, and a population called Steelhead Flats, say nothing of the fish."""
    own = re.findall(r"[a-z]+", place_and_species(population)[0].lower())
    found = re.findall(r"[a-z]+", _PLACES.sub(" ", name).lower())
    plain = (word for word in found if is_plainly_species(word) and word not in own)
    return {named[0] for named in map(species_and_run, plain) if named}


def question_named_species(
    connection: Connection,
    findings: Findings,
    first_load_id: int,
    titles: Mapping[tuple[int, str | None], str],
) -> None:
    """Rows of "coho weir.csv" that name no species count as their population's, even Chinook.

    `titles` have the text above the header of each new load's sheets.
    """
    titled = {load_id for (load_id, _), title in titles.items() if _species_named(title)}
    loads = {
        load.load_id: load
        for load in ledger.active_loads(connection)
        if load.load_id in titled
        or load.path.lower().endswith(_HAS_SHEETS)
        or _species_named(Path(load.path).stem)
    }
    new = {name for it in loads.values() if it.load_id >= first_load_id for name in it.record_types}
    if new.isdisjoint(ROUTED_TYPES):
        return
    declared = _declared_species(connection)
    types = {name for it in loads.values() for name in it.record_types}.intersection(ROUTED_TYPES)
    tables = " union all ".join(
        f"""
        select min(record_id), load_id, source_sheet, population from raw.{name}
        where load_id in (select unnest($loads)) and species is null and population is not null
            and {AS_READ}
        group by all
        """
        for name in sorted(types)
    )
    met: dict[str, dict[str, str]] = defaultdict(dict)
    rows = connection.execute(f"{tables} order by 1", {"loads": list(loads)}).fetchall()
    for record_id, load_id, sheet, population in rows:
        stem = Path(loads[load_id].path).stem
        names = (sheet or "", titles.get((load_id, sheet), ""), stem)
        name = next((it for it in names if _species_named(it, population)), stem)
        if len(named := _species_named(name, population)) != 1:
            continue
        [species] = named
        own = declared.get(population) or place_and_species(population)[1]
        others = [f'those of "{it}"' for other, it in met[population].items() if other != species]
        met[population].setdefault(species, name)
        if load_id >= first_load_id and (own != species if own else others):
            problem = f'"{name}" is named for {species}, but its rows count in {population} '
            problem += f"as {own}" if own else f"with {others[0]}"
            check = "named_for_another_species"
            remedy = (
                f'Add a species column, or put columns.species = {{ value = "{species}" }} in a '
                "mapping (--map) for that file or sheet."
            )
            finding = Finding(
                Severity.WARNING, check, problem, remedy, "", column="species", value=name
            )
            findings.add(finding, record_id=record_id)


def _declared_species(connection: Connection) -> Mapping[str, str]:
    query = f"""
        select population, lower(species) from raw.routes where species_is_known
        union all
        select population, lower(species) from raw.populations where {ACTIVE} and species <> ''
    """
    return dict(connection.execute(query).fetchall())
