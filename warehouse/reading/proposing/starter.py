"""A mapping to start from, for a table that Kype cannot place."""

import json
import re
from collections.abc import Iterator, Sequence

from kype.expectations.definition import Field, Kind, RecordType
from kype.warehouse.reading.columns.species_columns import species_columns
from kype.warehouse.reading.notation.headers import stated_unit
from kype.warehouse.reading.notation.words import code_spellings, folded, parse_flag
from kype.warehouse.reading.proposing.guessing import Guess, likely_types, place_columns
from kype.warehouse.reading.tables.table import Table

_MOST_CODES = 12
# Types that have no key, and whose checks refuse two rows for these.
_ONE_ROW_FOR = {
    "surveys": ("population", "reach_id", "date"),
    "weir_counts": ("population", "site", "date", "time", "direction", "species"),
}


def starter_mapping(
    table: Table, record_type: RecordType | None, population: str | None, names: Sequence[str] = ()
) -> str:
    """Valid TOML, in which what is left to fill in is a comment. `names` are the file's."""
    guesses = [place_columns(table, record_type)] if record_type else likely_types(table, names)
    if len(guesses) == 1:
        lines = [f"type = {_quoted(guesses[0].record_type.name)}"]
        lines[0] += "  # a guess: check it" * (record_type is None)
    else:
        choices = " or ".join(guess.record_type.name for guess in guesses)
        lines = [f'# type = ""  # required: {choices or "`kype templates DIR` writes each type"}']
    if (sheet := table.sheet.name) is not None:
        # A block, so that those for several sheets can go in one file.
        lines = ["[[records]]", *lines, f"sheets = {_quoted(sheet)}"]
    placed = guesses[0].columns if guesses else {}
    if population:
        lines.append(f"population = {_quoted(population)}")
    elif "population" not in placed:
        lines.append('# population = ""  # required: its name')
    if len(guesses) == 1:
        lines += _about_rows(table, guesses[0])
    lines += ["", f"[{'records.' * (sheet is not None)}columns]  # Kype's name = the file's header"]
    placed = {n: c for n, c in placed.items() if all(g.columns.get(n) == c for g in guesses)}
    if guesses:
        lines += _columns(table, guesses[0], placed, offer_others=len(guesses) == 1)
    others = [h for at, h in enumerate(table.headers) if h and str(at) not in placed.values()]
    if others:
        lines.append(f"# The file's other headers: {', '.join(map(_quoted, others[:60]))}")
    advice = "Put this in mapping.toml, complete it, and add --map mapping.toml:"
    return "\n".join([advice, "", *lines])


def _about_rows(table: Table, guess: Guess) -> Iterator[str]:
    """Dates that are written once a day, and rows that repeat what may be listed only once."""
    record_type, rows = guess.record_type, table.sample_rows()
    header = {name: table.headers[int(column)] for name, column in guess.columns.items()}
    ages = [text for text in table.headers if re.fullmatch(r"(?i)(age[ _.-]*)?\d(\.\d)?", text)]
    if record_type.name == "age_summaries" and len(ages) > 1:
        yield "# For the next line, say what the cells are: count, percent or estimate."
        columns = ", ".join(map(_quoted, ages))
        yield f'# unpivot = {{ columns = [{columns}], names_to = "age", values_to = "" }}'
    if "date" in header:
        days = [row[int(guess.columns["date"])] for row in rows]
        if days and days[0] and 4 * days.count("") > len(days):
            yield f"fill_down = [{_quoted(header['date'])}]  # it is blank in many rows"
            return
    key = record_type.key or _ONE_ROW_FOR.get(record_type.name, ())
    names = [name for name in key if name in header]
    needed = {name for name in key if record_type[name].required} - {"population"}
    cells = [tuple(row[int(guess.columns[name])] for name in names) for row in rows]
    if names and needed <= set(names) and len(set(cells)) < len(cells):
        merge = f"one_row_per = [{', '.join(_quoted(header[name]) for name in names)}]"
        yield "# Rows share these columns. To add them up, remove the # from the next line, and"
        yield '# write each count as { from = "Header", combine = "sum" }.'
        yield f"# {merge}"


def _columns(
    table: Table, guess: Guess, placed: dict[str, str], offer_others: bool
) -> Iterator[str]:
    record_type = guess.record_type
    headers = {str(index): header for index, header in enumerate(table.headers)}
    by_species = {name for it in species_columns(headers, record_type, ()).values() for name in it}
    for field in sorted(record_type.fields, key=lambda field: not field.required):
        if field.name in by_species:
            yield f"# {field.name} is read from the column of each species"
        elif field.name in placed:
            yield from _rule(field, table, placed[field.name], field.name in guess.by_values)
        elif field.required and field.name != "population" and offer_others:
            needed = not set(field.unless) & set(placed)
            codes = f", or {{ value = ... }}: {', '.join(field.codes)}" if field.codes else ""
            codes += ", or { value = 1 } if each row is one fish" * (
                field.name == "count" and "direction" in record_type.columns
            )
            yield f'# {field.name} = ""' + f"  # required{codes}" * needed
        elif field.name != "population" and offer_others and not field.incidental:
            yield f'# {field.name} = ""'


def _rule(field: Field, table: Table, column: str, by_values: bool) -> Iterator[str]:
    header, texts = table.headers[int(column)], sorted(set(table.sample(column)))
    yield f"{field.name} = {_quoted(header)}" + "  # going by its values" * by_values
    start = f"# or: {field.name} = {{ from = {_quoted(header)},"
    unknown = [text for text in texts if not _is_understood(field, text)]
    if 0 < len(unknown) <= _MOST_CODES:
        recodes = ", ".join(f"{_quoted(text)} = {_likely_code(field, text)}" for text in unknown)
        yield f"{start} recode = {{ {recodes} }} }}  # to {', '.join(field.codes or ('yes', 'no'))}"
    undotted = [text for text in texts if re.fullmatch(r"[0-8][1-6]", text)]
    if field.kind == Kind.AGE and undotted and not stated_unit(header, field):
        is_gilbert_rich = all(text[1] <= text[0] for text in undotted) and max(undotted) > "40"
        yield f'{start} unit = "{"gilbert-rich" if is_gilbert_rich else "european"}" }}'


def _is_understood(field: Field, text: str) -> bool:
    if field.kind == Kind.FLAG:
        return isinstance(parse_flag(text, field.name), bool)
    return not field.codes or folded(text) in code_spellings(field)


def _likely_code(field: Field, text: str) -> str:
    """The one code that it abbreviates or begins with; else a ?, which must be replaced."""
    key = folded(text)
    codes = {
        code
        for spelling, code in code_spellings(field).items()
        if spelling.startswith(key) or (len(spelling) > 2 and key.startswith(spelling))
    }
    return _quoted(codes.pop() if len(codes) == 1 else "?")


def _quoted(text: str) -> str:
    return json.dumps(text[:200], ensure_ascii=False)
