import polars as pl

from kype.analytics.columns import arrays_by


def test_each_key_gets_its_own_rows_in_order():
    frame = pl.DataFrame({"river": [*"abab"], "day": [9, 4, -2, 7], "fish": [1, 2, 3, 4]})
    found = arrays_by(frame, ["river"], ["day"], ["fish"])
    assert {key: [column.tolist() for column in columns] for key, columns in found} == {
        ("a",): [[-2, 9], [3, 1]],
        ("b",): [[4, 7], [2, 4]],
    }
    assert not list(arrays_by(frame.clear(), ["river"], ["day"], ["fish"]))
