"""Small files read together give what each gives alone."""

from hypothesis import given, settings
from hypothesis import strategies as st

from kype.warehouse.reading import read_file, read_files, small_files
from kype.warehouse.reading.results import Batch, ReadOptions

HEADER = "population,date,tag,length,age,count,crew\n"
PLAIN = ["Alder,2020-09-29,207,820,1.3,1,A", 'Birch,2020-09-30,,,R3,,"B, C"', "Alder,never,,?,,x,"]
ODD = [
    *("Alder,6/9/2020,,,,,", "Alder,6/13/2020,,,,,", "Alder,13/6/2020,,,,,", ",,,,,,", ""),
    *("Alder,2020-09-29,,,1.0,,", "Alder,2020-09-29,,,,1.000,", 'Alder,2020-09-29,,"820,5",,,'),
    ",,,cm,,,",
    *("Total,,,,,9,", "Alder,2020-09-29", "Alder,2020-09-29,,,,,,,8", 'Alder,2020-09-29,,,,,"A'),
    *('Alder,2020-09-29,,,,,"A\nB"', "\n".join(["Alder,2020-09-29,,82,,,"] * 3), HEADER.strip()),
]


def written(folder, bodies):
    paths = [folder / f"marks {number}.csv" for number in range(len(bodies))]
    for path, lines in zip(paths, bodies, strict=True):
        path.write_text(HEADER + "\n".join(lines), encoding="utf-8")
    return [(path, ReadOptions()) for path in paths]


def comparable(outcomes):
    return [
        (one.record_type.name, one.rows.rows(), one.faults.rows())
        if isinstance(one, Batch)
        else one
        for one in outcomes
    ]


@settings(max_examples=80)
@given(st.lists(st.lists(st.sampled_from(PLAIN * 8 + ODD), max_size=4), min_size=2, max_size=4))
def test_neighbours_change_nothing(tmp_path_factory, bodies):
    files = written(tmp_path_factory.mktemp("together"), bodies)
    alone = [comparable(read_file(*file)) for file in files]
    assert [comparable(outcomes) for outcomes in read_files(files)] == alone


def test_only_the_odd_file_is_read_alone(tmp_path, monkeypatch):
    files = written(tmp_path, [PLAIN, ["Total,,,,,9,"], PLAIN, ["Alder,2020-09-29,,82,,,"], PLAIN])
    alone = []
    monkeypatch.setattr(small_files, "read_file", lambda path, _: alone.append(path.stem))
    list(read_files(files))
    assert alone == ["marks 1", "marks 3"]
