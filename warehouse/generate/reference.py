"""The reference pages for records and marts."""

import re
from collections import defaultdict
from pathlib import Path
from typing import Any

import yaml

from kype.expectations.definition import Field, RecordType
from kype.expectations.records import SUBJECTS
from kype.warehouse.generate.staging import NOTICE
from kype.warehouse.project import PROJECT


def record_pages() -> dict[Path, str]:
    introduction = "**Bold** columns are required. [Records](../records.md) has the common rules."
    return {
        Path(f"docs/records/{subject}.md"): markdown_page(
            f"Records: {subject}", introduction, [_record_section(it) for it in record_types]
        )
        for subject, record_types in SUBJECTS.items()
    }


def mart_contracts() -> dict[str, list[dict[str, Any]]]:
    """Each subject's marts, as their YAML declares them."""
    contracts: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for path in sorted(PROJECT.glob("models/marts/*/*.yml")):
        contracts[path.parent.name] += yaml.safe_load(path.read_text(encoding="utf-8"))["models"]
    return contracts


def mart_pages() -> dict[Path, str]:
    blocks = _doc_blocks()
    introduction = "Tables in schema `marts`. [Marts](../marts.md) has the common rules."
    return {
        Path(f"docs/marts/{subject}.md"): markdown_page(
            f"Marts: {subject}", introduction, [_mart_section(mart, blocks) for mart in marts]
        )
        for subject, marts in mart_contracts().items()
    }


def markdown_page(title: str, introduction: str, sections: list[str]) -> str:
    heading = f"<!-- {NOTICE} -->\n# {title.replace('_', ' ')}"
    return "\n\n".join([heading, introduction, *sections]) + "\n"


def markdown_table(headers: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
    lines = [headers, ("---",) * len(headers), *rows]
    return "\n".join(
        "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in line) + " |"
        for line in lines
    )


def _record_section(record_type: RecordType) -> str:
    summary = record_type.description
    if record_type.key:
        summary += f" One row for each {', '.join(f'`{name}`' for name in record_type.key)}."
    if record_type.aliases:
        summary += f" A file or sheet may also be named: {', '.join(record_type.aliases)}."
    rows: list[tuple[str, ...]] = [
        (
            f"**{field.name}**" if field.required and not field.unless else field.name,
            _values(field),
            field.description,
            ", ".join((*field.aliases, *field.fallbacks)),
        )
        for field in record_type.fields
    ]
    parts = [f"## {record_type.name}", summary]
    parts.append(markdown_table(("Column", "Values", "Meaning", "Other headers"), rows))
    if record_type.checks:
        checks: list[tuple[str, ...]] = [
            (f"`{check.name}`", check.severity, check.remedy) for check in record_type.checks
        ]
        parts.append(markdown_table(("Check", "Severity", "Remedy"), checks))
    return "\n\n".join(parts)


def _values(field: Field) -> str:
    values = ", ".join(field.codes) or ", ".join(filter(None, [field.kind.value, field.bounds]))
    if field.default is None:
        return values
    is_flag = isinstance(field.default, bool)
    return f"{values}; blank: {('yes' if field.default else 'no') if is_flag else field.default}"


def _doc_blocks() -> dict[str, str]:
    pattern = re.compile(r"{% docs (\w+) %}(.*?){% enddocs %}", re.DOTALL)
    return {
        name: text.strip()
        for path in (PROJECT / "models").rglob("*.md")
        for name, text in pattern.findall(path.read_text(encoding="utf-8"))
    }


def _mart_section(mart: dict[str, Any], blocks: dict[str, str]) -> str:
    def resolved(text: str) -> str:
        return re.sub(r"{{ *doc\(['\"](\w+)['\"]\) *}}", lambda call: blocks[call[1]], text).strip()

    rows: list[tuple[str, ...]] = [
        (column["name"], column["data_type"], resolved(column["description"]))
        for column in mart["columns"]
    ]
    table = markdown_table(("Column", "Type", "Meaning"), rows)
    return f"## {mart['name']}\n\n{resolved(mart['description'])}\n\n{table}"
