"""A sheet with a column for each species, such as "Chinook", "Coho" and "Coho jacks"."""

from collections.abc import Collection, Mapping

from kype.expectations.definition import Kind, RecordType
from kype.expectations.species import is_plainly_species, species_and_run
from kype.warehouse.reading.notation.headers import fallback_field, meaning, words

_COUNTS = (Kind.INTEGER, Kind.NUMBER)


def species_columns(
    headers: Mapping[str, str], record_type: RecordType, given: Collection[str]
) -> dict[str, dict[str, str]]:
    """For each species, the column of each field. Empty unless these are the sheet's only counts.

    `given` are the fields that have a source already.
    """
    if "species" not in record_type.columns or "species" in given:
        return {}
    found: dict[str, dict[str, str]] = {}
    plain = False
    for column, header in headers.items():
        if parsed := _species_and_field(header, record_type):
            text, field = parsed
            species, run = species_and_run(text) or (text, None)
            columns = found.setdefault(f"{run or ''} {species}".strip(), {})
            if columns.setdefault(field, column) != column:
                return {}
            plain |= is_plainly_species(text) or species == "pink"
    fields = {field for columns in found.values() for field in columns}
    # Where a row is one fish, a column of coho beside it is a remark about the catch.
    tallies = record_type.name in ("surveys", "sightings") or any(
        record_type[field].required for field in fields
    )
    return found if plain and tallies and fields.isdisjoint(given) else {}


def _species_and_field(header: str, record_type: RecordType) -> tuple[str, str] | None:
    parts = words(header)
    for size in range(min(len(parts), 4), 0, -1):
        for start in range(len(parts) - size + 1):
            name = " ".join(parts[start : start + size])
            if name.isdigit() or not species_and_run(name):
                continue
            rest = " ".join((*parts[:start], *parts[start + size :]))
            if field := _count_field(rest, record_type):
                return name, field
    return None


def _count_field(header: str, record_type: RecordType) -> str | None:
    if not header:
        required = [f.name for f in record_type.fields if f.required and f.kind in _COUNTS]
        return next((name for name in ("count", "estimate", "kept") if name in required), None)
    found = meaning(header, record_type)
    name = found.field if found else fallback_field(header, record_type)
    return name if name and record_type[name].kind in _COUNTS and name != "run_year" else None
