"""Text files, workbooks and Parquet: what is peculiar to each."""

import io
from datetime import date, datetime

import openpyxl
import polars as pl
import pytest

from kype.warehouse.reading.formats import delimited
from tests.support.reading import xls, xlsx

DAY = date(2020, 9, 29)
ACCENTED = "date,site\n2020-09-29,Rivière à l'Ours\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert read(ACCENTED.encode(encoding))["site"] == ["Rivière à l'Ours"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_byte_order_mark_overrules_the_option(read, encoding):
    assert read(ACCENTED.encode(encoding), encoding="cp1250")["site"] == ["Rivière à l'Ours"]


@pytest.mark.parametrize(
    ("site", "encoding"),
    [
        ("Озерная", "cp1251"),
        ("Rivière", "mac-roman"),
        ("石狩ガワ", "cp932"),
        ("Rivière", "utf-16-le"),
        ("Alder", "utf-16-be"),
        ("Alder", "utf-32"),
    ],
)
def test_another_encoding_is_refused_until_it_is_named(read, site, encoding):
    content = f"date,site\n2020-09-29,{site}\n".encode(encoding)
    refused = read(content)
    assert (len(refused.errors), refused.rows) == (1, [])
    assert "--encoding" in refused.said
    assert read(content, encoding=encoding)["site"] == [site]


def test_a_code_page_that_passes_for_windows_1252_shows_a_word_to_judge_by(read):
    assert (
        'as Windows-1252, giving "RiviŠre"'
        in read("date,site\n2020-09-29,Rivière".encode("cp850")).said
    )


@pytest.mark.parametrize("encoding", ["utf-8", "latin-one", "hex"])
def test_a_wrong_encoding_is_refused(read, encoding):
    assert read(ACCENTED.encode("cp1252"), encoding=encoding).errors == [("unknown_encoding", None)]


def test_quoted_cells_may_hold_separators_and_line_breaks(read):
    result = read('date,site,note\n2020-09-29,"a, ""b""","one\ntwo"\n2020-09-29,6" pipe,\n')
    assert (result["site"], result["source_row"]) == (['a, "b"', '6" pipe'], [2, 3])


def test_an_open_quotation_mark_does_not_swallow_rows(read):
    text = 'date,sex,note\n2020-09-29,F,"big\n2020-09-29,M,\n2020-09-29,M,small"\n'
    assert read(text).errors == [("unclosed_quote", 2)]


def test_ragged_rows(read):
    assert read("date,count\n2020-09-29,1\n2020-09-29,1,234\n").errors == [("too_many_cells", 3)]
    uneven = read("date,sex,count\n2020-09-29,F,1\n2020-09-29,F\n2020-09-29,F,1,234\n")
    assert uneven.errors == [("too_many_cells", 4)]
    short = read("date,sex,count\n2020-09-29,F,1,,\n2020-09-29,F\n")
    assert (short["count"], short.warnings) == ([1, None], [("short_row", 3)])


def test_a_clean_file_never_leaves_the_native_parser(read, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 500)
    monkeypatch.delattr(delimited._DelimitedFile, "_parse_slowly")
    rows = "".join(f'2020-09-29,{tag},"a, b"\r\n' for tag in range(100))
    assert read("date,tag,site\r\n" + rows)["tag_id"] == [str(tag) for tag in range(100)]


def test_what_one_block_needs_may_be_settled_by_a_later_one(read, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 100)
    text = "date,site\n" + "6/9/2020,trap\n" * 30 + '\n13/9/2020,6" pipe\n,x\n'
    result = read(text, mapping='fill_down = "date"')
    assert result["date"] == [date(2020, 9, 6)] * 30 + [date(2020, 9, 13)] * 2
    assert result["source_row"][-2:] == [33, 34]


@pytest.mark.parametrize("save", [xlsx, xls, lambda sheets: xlsx(sheets, date_1904=True)])
def test_typed_cells_of_a_workbook(read, save):
    rows = [
        [],
        [None, "Date", "Tag", "Jack", "Age", "Count"],
        [None, DAY, 985121012345678, True, 1.3, (1234, "#,##0")],
        [None, (datetime(2020, 9, 29, 7), "m/d/yy h:mm"), "0207", False, 5, "12"],
    ]
    result = read(save({"Marks": rows}), "2020.xls")
    assert result["date"] == [DAY, DAY]
    assert result["tag_id"] == ["985121012345678", "0207"]
    assert (result["jack"], result["age"], result["count"]) == ([True, False], [5, 5], [1234, 12])
    assert result["source_row"] == [3, 4]


def test_an_identifier_is_read_as_the_workbook_shows_it(read):
    rows = [["reach", "miles"], [(207, "0000"), (1.256, "0.00")], [(101.1, "0.00"), 1], [101.1, 1]]
    result = read(xlsx({"reaches": rows}), "2020.xlsx")
    assert (result["reach_id"], result["miles"][0]) == (["0207", "101.10", "101.1"], 1.256)


def edited_workbook(rows, merge=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if merge:
        book.active.merge_cells(merge)
    book.save(content)
    return content.getvalue()


def test_errors_and_unsaved_formulas_are_not_blanks(read):
    content = edited_workbook([["date", "count"], [DAY, "#DIV/0!"], [DAY, "#N/A"]])
    assert read(content, "marks.xlsx").errors == [("spreadsheet_error", 2)]
    content = edited_workbook([["date", "count"], [DAY, 1], [DAY, "=1+1"], [DAY, "=1+2"]])
    assert read(content, "marks.xlsx").errors == [("uncalculated_formula", 3)]


def test_merged_cells_are_pointed_out(read):
    content = edited_workbook([["date", "site"], [DAY, "trap"], [DAY, None]], merge="B2:B3")
    assert read(content, "marks.xlsx").warnings == [("merged_cells", 2)]
    filled = read(content, "marks.xlsx", mapping='fill_down = ["site"]')
    assert (filled["site"], filled.warnings) == (["trap", "trap"], [])


def test_typed_columns_of_parquet(read):
    content = io.BytesIO()
    pl.DataFrame(
        {
            "date": [datetime(2020, 9, 29)] * 2,
            "tag": [207.0, float("nan")],
            "sex": pl.Series(["F", None], dtype=pl.Categorical),
            "jack": [True, None],
            "length": pl.Series([820.5, None], dtype=pl.Float32),
            "photos": [[1, 2], None],
        }
    ).write_parquet(content)
    result = read(content.getvalue(), "marks [1].parquet")
    assert (result["date"], result["tag_id"]) == ([DAY, DAY], ["207", None])
    assert (result["sex"], result["jack"]) == (["F", None], [True, None])
    assert (result["length_mm"], result["extra"][0]) == ([820.5, None], '{"photos":"1;2"}')


@pytest.mark.parametrize(
    "content",
    [
        xlsx({"marks": [["date"], [DAY]]})[:-200],
        xls({"marks": [["date"], [DAY]]})[:700],
        b"PAR1 and then nothing",
        b"",
        b"%PDF-1.7",
        b"<html><table>",
        b"date,tag\n2020-09-29,1\n" + bytes(9),
    ],
    ids=["xlsx", "xls", "parquet", "empty", "pdf", "html", "zeros"],
)
def test_a_damaged_or_foreign_file_is_refused(read, content):
    assert read(content, "marks.xlsx").errors == [("unreadable_file", None)]
