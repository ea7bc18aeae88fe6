import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.columns import arrays_by, sorted_by

SCHEMA = {"name": pl.String, "number": pl.Int64, "flag": pl.Boolean}
ROWS = st.lists(
    st.tuples(
        st.sampled_from([None, "", "a", "B", "é"]),
        st.sampled_from([None, -200, -1, 0, 3, 10**12]),
        st.none() | st.booleans(),
    )
)


@given(ROWS, st.permutations(list(SCHEMA)))
def test_sorted_by_is_a_stable_sort(rows, key):
    frame = pl.DataFrame(rows, SCHEMA, orient="row").with_row_index()
    assert sorted_by(frame, *key).equals(frame.sort(key, maintain_order=True))


def test_each_key_gets_its_own_rows_in_order():
    frame = pl.DataFrame({"river": [*"abab"], "day": [9, 4, -2, 7], "fish": [1, 2, 3, 4]})
    found = arrays_by(frame, ["river"], ["day"], ["fish"])
    assert {key: [column.tolist() for column in columns] for key, columns in found} == {
        ("a",): [[-2, 9], [3, 1]],
        ("b",): [[4, 7], [2, 4]],
    }
    assert not list(arrays_by(frame.clear(), ["river"], ["day"], ["fish"]))
