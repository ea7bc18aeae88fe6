"""Catching an edited copy of a file that is already loaded, which would count its fish twice."""

from pathlib import Path

from kype.expectations.definition import Kind, RecordType, Severity
from kype.expectations.fields import RUN, SPECIES
from kype.expectations.findings import Finding
from kype.warehouse.loading.plan import is_gone
from kype.warehouse.reading.problems import counted
from kype.warehouse.storage.connection import Connection, identifier
from kype.warehouse.storage.ledger import shown_path

# Fewer rows than this can be alike by chance: two crews, the same day, an unmarked female each.
_ROWS_THAT_PROVE_A_COPY = 3
# Two crews might each find one or two fish a day, but not this many different numbers alike.
_TALLIES_THAT_PROVE_A_COPY = 5


def find_copies(
    connection: Connection, record_type: RecordType, first_load_id: int
) -> list[tuple[Finding, int]]:
    """New loads that share at least half of the smaller file's rows with another load."""
    candidates = record_type.name
    if record_type.dated:
        candidates += f""" where date is null or (population, date) in (
            select (population, date) from record_days where record_type = '{record_type.name}'
            group by all having min(load_id) < max(load_id) and max(load_id) >= {first_load_id}
        )"""
    pairs = connection.execute(
        f"""
        with tallies as (
            select load_id, {_content(record_type)} as content, count(*) as records
            from {candidates} group by all
        ),
        shared as (
            select later.load_id, earlier.load_id as other_id, count(*) as kinds,
                sum(least(later.records, earlier.records)) as records
            from tallies later join tallies earlier using (content)
            where later.load_id > earlier.load_id and later.load_id >= {first_load_id} group by all
        ),
        sizes as (
            select load_id, path, count(*) as records
            from raw.{record_type.name} join raw.loads using (load_id)
            where load_id in (select load_id from shared union select other_id from shared)
            group by all
        )
        select later.load_id, later.path, earlier.load_id, earlier.path, kinds, shared.records
        from shared
        join sizes later on later.load_id = shared.load_id
        join sizes earlier on earlier.load_id = shared.other_id
        where 2 * shared.records >= least(later.records, earlier.records) order by all
        """
    ).fetchall()
    found = {}
    for load_id, path, other_id, other_path, kinds, records in pairs:
        proven = kinds >= _ROWS_THAT_PROVE_A_COPY or _was_moved(other_path, path)
        likeness = f"{records:,} of its {record_type.name} rows {_are(records)} also in"
        found[load_id, path, other_id, other_path] = likeness, proven
    overlapping = _files_of_the_same_days(connection, record_type, first_load_id)
    for load_id, path, other_id, other_path, days, same_tallies in overlapping:
        key = load_id, path, other_id, other_path
        if same_tallies and not found.get(key, ("", False))[1]:
            likeness = f"on {counted(days, 'day')} it has just as many {record_type.name} rows as"
            found[key] = likeness, True
        elif key not in found and _was_moved(other_path, path):
            found[key] = "it has the name and the days of a file that is gone from its place,", True
    files = [
        (_finding(path, other_id if other_id < first_load_id else None, other, *how), load_id)
        for (load_id, path, other_id, other), how in found.items()
    ]
    return files + _copied_sheets(connection, record_type, first_load_id)


def _are(number: int) -> str:
    return "is" if number == 1 else "are"


def _was_moved(earlier: str, later: str) -> bool:
    return Path(earlier).name == Path(later).name and is_gone(earlier)


def _files_of_the_same_days(
    connection: Connection, record_type: RecordType, first_load_id: int
) -> list[tuple[int, str, int, str, int, bool]]:
    """Filling in a column changes every row, but not the number of rows on each day.

    Only for types whose rows may be alike: in the others, a repeated key betrays the copy.
    """
    is_fish = "count" in record_type.columns and record_type["count"].default == 1
    if not (record_type.dated and (is_fish or record_type.name == "creel_interviews")):
        return []
    return connection.execute(
        f"""
        with days as (
            select load_id, population, date, sum(records) as records,
                count(*) over (partition by load_id) as days
            from record_days where record_type = '{record_type.name}'
            group by load_id, population, date
        ),
        pairs as (
            select later.load_id, earlier.load_id as other_id, count(*) as shared,
                min(least(later.days, earlier.days)) as days,
                count(*) filter (later.records = earlier.records) as alike,
                count(distinct later.records) filter (later.records = earlier.records) as tallies
            from days later join days earlier using (population, date)
            where later.load_id > earlier.load_id and later.load_id >= {first_load_id} group by all
        )
        select later.load_id, later.path, earlier.load_id, earlier.path, alike,
            tallies >= {_TALLIES_THAT_PROVE_A_COPY} and alike >= 0.8 * days
        from pairs
        join raw.loads later on later.load_id = pairs.load_id
        join raw.loads earlier on earlier.load_id = pairs.other_id
        where 2 * shared >= days order by all
        """
    ).fetchall()


def _content(record_type: RecordType) -> str:
    # Ages are filled in months later, typically in a copy of the file.
    compared = [
        identifier(field.name)
        for field in record_type.fields
        if field.kind is not Kind.TEXT
        and (field.kind is not Kind.AGE or field.required)
        # The population already says these, and a copy may have gained the column.
        and field not in (SPECIES, RUN)
    ]
    return f"hash({', '.join(compared)})"


def _copied_sheets(
    connection: Connection, record_type: RecordType, first_load_id: int
) -> list[tuple[Finding, int]]:
    """The same, between two sheets of one new workbook."""
    pairs = connection.execute(
        f"""
        with tallies as (
            select load_id, source_sheet, {_content(record_type)} as content, count(*) as records,
                sum(count(*)) over sheet as size, min(min(record_id)) over sheet as place
            from raw.{record_type.name}
            where load_id >= {first_load_id} and source_sheet is not null
            group by load_id, source_sheet, content
            window sheet as (partition by load_id, source_sheet)
        )
        select load_id, path, later.source_sheet, earlier.source_sheet, count(*),
            sum(least(later.records, earlier.records)) as shared
        from tallies later join tallies earlier using (load_id, content)
        join raw.loads using (load_id)
        where later.place > earlier.place group by all
        having 2 * shared >= min(least(later.size, earlier.size)) order by all
        """
    ).fetchall()
    return [
        (
            Finding(
                Severity.ERROR if kinds >= _ROWS_THAT_PROVE_A_COPY else Severity.WARNING,
                "copy_of_another_sheet",
                f"{records:,} of its {record_type.name} rows {_are(records)} also in "
                f'sheet "{other}"',
                "If it is a copy, delete or hide it, or name the sheets to load in a mapping. "
                "If the rows really are other fish, use --allow-overlap.",
                path,
                sheet,
            ),
            load_id,
        )
        for load_id, path, sheet, other, kinds, records in pairs
    ]


def _finding(
    path: str, stored_id: int | None, other_path: str, likeness: str, proven: bool
) -> Finding:
    other = shown_path(other_path) + (f" (load {stored_id})" if stored_id else "")
    supersede = f"use --replace {stored_id}" if stored_id else "load only the newer of the two"
    return Finding(
        Severity.ERROR if proven else Severity.WARNING,
        "copy_of_another_file",
        f"{likeness} {other}",
        f"If it is an edited copy, {supersede} (--replace withdraws the load that a file "
        "supersedes). If the rows really are other fish, use --allow-overlap.",
        path,
    )
