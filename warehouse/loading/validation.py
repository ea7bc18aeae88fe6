"""The gate on records taken together: rules across rows and files."""

import duckdb

from kype.expectations.checks import shared
from kype.expectations.checks.names import likely_typos
from kype.expectations.checks.species_ages import age_checks
from kype.expectations.checks.tag_slips import ZEROS_OF_A_TAG, slip_check
from kype.expectations.definition import Check, RecordType, Severity
from kype.warehouse.loading.findings import Findings
from kype.warehouse.progress import Progress
from kype.warehouse.storage.connection import Connection, literal


def check_records(
    connection: Connection, findings: Findings, present: list[RecordType], progress: Progress
) -> None:
    cells_are_faulty = findings.has_errors()
    checks = [*shared.DATES, *_typo_checks(connection, present)]
    for record_type in present:
        checks += [shared.key_check(record_type)] if record_type.key else []
        checks += [*record_type.checks, *age_checks(record_type)]
    checks += [
        slip_check(it.name == "marks") for it in present if it.name in ("marks", "recoveries")
    ]
    checks += [ZEROS_OF_A_TAG for it in present if it.name == "recoveries"]
    for number, check in enumerate(checks, start=1):
        progress.detail(f"{number} of {len(checks)}: {check.name.replace('_', ' ')}")
        try:
            findings.run(check)
        except (duckdb.DataError, duckdb.InvalidInputException):
            if not cells_are_faulty:  # a rule may assume values that the suite has passed
                raise
    if cells_are_faulty:
        findings.drop_consequences()
    for slip in ("letter_in_a_tag", "zeros_of_a_tag"):
        findings.drop_explained("recapture_without_marking_row", by=slip)
    _name_differing_columns(connection, findings, present)


def _name_differing_columns(
    connection: Connection, findings: Findings, present: list[RecordType]
) -> None:
    """Rows that seem to be listed twice often differ in a column that was not read."""
    twice = "check_name in ('listed_twice', 'visit_counted_twice') and other_record_id is not null"
    if not findings.count(twice):
        return
    rows = " union all ".join(f"select record_id, extra from raw.{it.name}" for it in present)
    connection.execute(
        f"""
        with kept as (
            select record_id, extra::json::map(varchar, varchar) as cells from ({rows})
            where record_id in (select unnest([record_id, other_record_id]) from findings)
        ),
        differing as (
            select clash.record_id, [
                name for name in map_keys(one.cells) if one.cells[name] <> other.cells[name]
            ] as names
            from findings clash join kept one using (record_id)
            join kept other on other.record_id = clash.other_record_id where {twice}
        )
        update findings
        set problem = problem || ', in rows that differ in the unused '
            || array_to_string(names[:3], ', ')
        from differing where differing.record_id = findings.record_id and names <> [] and {twice}
        """
    )


def _typo_checks(connection: Connection, present: list[RecordType]) -> list[Check]:
    active = "(from raw.loads where status = 'active')"
    first_loads = dict(
        connection.execute(
            f"select name, min(load_id) from {active}, unnest(populations) _ (name) group by all"
        ).fetchall()
    )
    declared = {
        name
        for (name,) in connection.execute(
            f"select population from raw.populations semi join {active} using (load_id)"
        ).fetchall()
    }
    touched = {name for (name,) in connection.execute("from touched").fetchall()}
    checks = []
    for pair in likely_typos(first_loads, declared):
        if touched.isdisjoint(pair):
            continue
        rows = " union all ".join(
            f"select population, load_id, record_id from {record_type.name} "
            f"where population in ({literal(pair[0])}, {literal(pair[1])})"
            for record_type in present
        )
        checks.append(_typo_check(pair, rows, declared))
    return checks


def _typo_check(pair: tuple[str, str], rows: str, declared: set[str]) -> Check:
    """Blame the name that is not declared, else the newer, else the rarer."""
    first, second = map(literal, pair)
    listed = ", ".join(literal(name) for name in ("", *declared.intersection(pair)))
    return Check(
        "population_name_typo",
        Severity.ERROR,
        "population",
        f"""
        select min(record_id) as record_id, population as value,
            'population "' || population || '" is one typo from "'
            || if(population = {first}, {second}, {first}) || '"' as problem
        from ({rows}) group by population
        order by population in ({listed}), min(load_id) desc, count(*), population limit 1
        """,
        "Correct the name. If they are two populations, list both in populations.",
    )
