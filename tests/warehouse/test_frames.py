"""Data frames are loaded as files are, under a name."""

from datetime import date

import polars as pl
import pytest

from kype.warehouse.loading.load import RefusalError, Request
from kype.warehouse.progress import Silent
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.storage.connection import open_warehouse
from tests.support import operations

CARCASSES = pl.DataFrame(
    {
        "population": "elk",
        "date": [date(2002, 11, day) for day in range(1, 7)],
        "marked": [True, False] * 3,
        "length_mm": [701.0, 702, 703, None, 705, 706],
    }
)


@pytest.fixture
def db(tmp_path):
    return tmp_path / "kype.duckdb"


def load(db, frames, replace=(), **options):
    request = Request([], ReadOptions(**options), replace, frames=frames)
    return operations.load(db, request, Silent())


def test_a_frame_is_stored_under_its_name_and_replaced_only_when_it_changes(db):
    [first] = load(db, {"fall survey": CARCASSES}).added
    assert (first.path, first.record_types) == ("fall survey", ["recoveries"])
    with open_warehouse(db) as connection:
        stored = connection.execute("select source_row, length_mm from raw.recoveries").fetchall()
    assert sorted(stored) == [(2, 701), (3, 702), (4, 703), (5, None), (6, 705), (7, 706)]

    in_two_pieces = pl.concat([CARCASSES.head(2), CARCASSES.tail(4)], rechunk=False)
    again = load(db, {"fall survey": in_two_pieces})
    assert (again.unchanged, again.changed_ledger) == ([first], False)

    mended = load(db, {"fall survey": CARCASSES.fill_null(704)})
    assert mended.replaced == [first]
    assert operations.unload(db, ["fall survey"], Silent()) == mended.added


def test_a_frame_takes_a_type_and_a_mapping(db):
    frame = CARCASSES.rename({"marked": "zed"})
    mapping = 'columns.marked = "zed"'
    [added] = load(db, {"x": frame}, record_type="recoveries", mapping=mapping).added
    assert (added.record_types, added.row_count) == (["recoveries"], 6)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (CARCASSES.with_columns(sex=pl.Series(list("FFFFFQ"))), 'late survey, row 7: sex "Q"'),
        (
            CARCASSES.with_columns(crew=pl.Series([object()] * 6)),
            'late survey: the column "crew" holds Python objects',
        ),
    ],
)
def test_a_fault_names_the_frame(db, frame, message):
    with pytest.raises(RefusalError, match=message):
        load(db, {"late survey": frame})


def test_a_copy_of_a_frame_under_another_name_is_not_counted_twice(db):
    [first] = load(db, {"survey": CARCASSES}).added
    assert load(db, {"same": CARCASSES}).added == []
    with pytest.raises(RefusalError, match=r"also in survey \(load 1\)"):
        load(db, {"edited": CARCASSES.head(5)})
    assert load(db, {"edited": CARCASSES.head(5)}, replace=["survey"]).replaced == [first]
