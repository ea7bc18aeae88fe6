"""A folder with a Parquet or CSV file for each table."""

from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from kype.warehouse.drafts import drafts_in, put_in_place
from kype.warehouse.errors import KypeError
from kype.warehouse.export.catalog import DICTIONARY, Table
from kype.warehouse.export.formats import Format

# What makes a spreadsheet take a cell for a formula.
FORMULA = r"^(\s*[=+\-@]|[\t\r])"


def write_folder(tables: list[Table], folder: Path, file_format: Format) -> int:
    """Write every file before replacing any. Returns the cells that were guarded as text."""
    if folder.is_file():
        raise KypeError(f"{folder} is a file. Name a folder, or a workbook ending in .xlsx.")
    suffix = ".parquet" if file_format is Format.PARQUET else ".csv"
    names = [table.name + suffix for table in tables]
    # An earlier export is known by its dictionary.
    if not (folder / (DICTIONARY + suffix)).exists():
        _refuse_others_files(names, folder)
    folder.mkdir(parents=True, exist_ok=True)
    guarded = 0
    with drafts_in(folder, ".export-") as staging:
        files = [staging / name for name in names]
        for table, file in zip(tables, files, strict=True):
            if file_format is Format.PARQUET:
                pq.write_table(_described(table), file)
            elif file_format is Format.CSV:
                guarded += _write_for_spreadsheets(table, file)
            else:
                pl.DataFrame(table.read()).write_csv(file)
        _move_all(sorted(files, key=lambda file: file.stem != DICTIONARY), folder)
    return guarded


def _refuse_others_files(names: list[str], folder: Path) -> None:
    for name in names:
        if (folder / name).exists():
            raise KypeError(
                f"{folder / name} exists, and no export made it. Nothing was changed. "
                "Move it, or name another folder."
            )


def _move_all(files: list[Path], folder: Path) -> None:
    # A file that is open in a spreadsheet cannot be replaced: find that out before the first is.
    for file in files:
        if (folder / file.name).exists():
            (folder / file.name).open("r+b").close()
    for file in files:
        put_in_place(file, folder / file.name)


def _described(table: Table) -> pa.Table:
    rows = table.read()
    fields = [
        field.with_metadata({"description": column.description})
        for field, column in zip(rows.schema, table.columns, strict=True)
    ]
    return rows.cast(pa.schema(fields, metadata={"description": table.description}))


def _write_for_spreadsheets(table: Table, path: Path) -> int:
    rows = pl.DataFrame(table.read())
    texts = rows.select(pl.col(pl.String)).get_columns()
    rows.with_columns(pl.col(pl.String).str.replace(FORMULA, "'${1}")).write_csv(
        path,
        # Without the mark, Excel reads UTF-8 as the machine's legacy encoding.
        include_bom=any(text.str.contains(r"[^\x00-\x7f]").any() for text in texts),
    )
    return sum(int(text.str.contains(FORMULA).sum()) for text in texts)
