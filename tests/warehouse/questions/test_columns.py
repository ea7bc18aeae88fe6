"""Every column is used, ignored, empty, excused or asked about."""

import random
import string
from collections import defaultdict

import pytest

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading.proposing.uses import advice_on
from kype.warehouse.simulation import write_simulation
from tests.support.warehouses import opened

# A file's name, its header, the cells that do not vary, and two cells of its last column.
TELLING = [
    ("weir_counts", "date,count,movement", "7", "upstream|downstream"),
    ("weir_counts", "date,count,fallbacks", "7", "0|2"),
    ("weir_counts", "date,count,stage", "7", "adult|jack"),
    ("weir_counts", "date,count,basis", "7", "cumulative"),
    ("weir_counts", "date,count,Std Err", "7", "1.5"),
    ("marks", "date,tag,timing", "7", "Spring|Fall"),
    ("marks", "date,tag,stage", "7", "adult|smolt"),
    ("marks", "date,length,measured", "700", "MEF"),
    ("marks", "date,length,units", "700", "in"),
    ("recoveries", "date,marked,event", "no", "carcass|broodstock"),
    ("sightings", "date,reach,redd id,state", "A,7", "new|not visible"),
    ("surveys", "date,reach,live,state", "A,7", "live|dead"),
    ("weir", "date,count,Travel", "7", "US|DS"),
    ("weir", "date,count,Swim Dir", "7", "In|Out"),
    ("weir", "date,count,Moved Down", "7", "0|2"),
    ("weir", "date,count,Fish Type", "7", "CK|CO"),
    ("weir", "date,count,Size Class", "7", "A|J"),
    ("weir", "date,count,Basis", "7", "Day|Season to date"),
    ("weir", "date,count,Data", "7", "seen|Interpolated"),
    ("weir", "date,count,95% CI", "7", "0|2.5"),
    ("weir", "date,count,Year", "7", "2023|2019"),
    ("weir", "date,count,time,Half", "7,3:00", "AM|PM"),
    ("weir", "date,count,QC", "7", "OK|Delete"),
    ("marks", "date,tag,Grilse", "7", "0|1"),
    ("marks", "date,tag,Outcome", "7", "Released|Died"),
    ("surveys", "date,reach,live,% walked", "A,4", "100|40"),
    ("sightings", "date,reach,kind,Already seen", "A,dead", "N|Y"),
    ("sightings", "date,reach,kind,Group size", "A,live", "1|9"),
    ("marks", "date,tag,Flow direction", "7", "a|b"),
    ("marks", "date,site,# Tagged", "A", "1|30"),
    ("surveys", "date,reach,new redds,Nest ID", "A,1", "7|7"),
]
HARMLESS = {
    "Observer": ["Jack", "Ann"],
    "Water Temp (C)": ["9.5", "11"],
    "Comments": ["ok", "ok"],
    "GlobalID": ["a", "b"],
    "Year": ["2023", "2023"],
    "Weekday": ["Fri", "Sat"],
    "River": ["Elk", "elk"],
    "Blank": ["", "NA"],
    "Zorb": ["saw two otters by the weir", "the water rose at noon", "nobody came by all day"],
    "Quux": ["K-101", "K-102", "K-107", "K-230", "K-231"],
    "Line": ["1", "2", "3", "4", "5"],
}


def weir(header, cells, year=2023):
    rows = (f"Elk,{year}-09-{day:02},5,{cell}\n" for day, cell in enumerate(cells, 1))
    return f"population,date,count,{header}\n{''.join(rows)}"


def test_a_column_that_changes_the_answer_is_asked_about_whatever_its_words(questions_on):
    files, headers = {}, {}
    for number, (name, header, fixed, cells) in enumerate(TELLING):
        population = f"{number}{number} {string.ascii_letters[number] * 4}"
        rows = [
            f"{population},2023-09-0{day},{fixed}{day if 'tag' in header else ''},{cell}"
            for day, cell in enumerate(cells.split("|"), 1)
        ]
        files[f"{number}/{name}.csv"] = "\n".join([f"population,{header}", *rows])
        headers[population] = header.rpartition(",")[2]
    asked = {it["population"]: it["sentence"] for it in questions_on(files)}
    assert [it for name, it in headers.items() if f'"{it}"' not in asked.get(name, "")] == []


def test_harmless_columns_are_excused(questions_on):
    columns = [cells + [""] * (5 - len(cells)) for cells in HARMLESS.values()]
    rows = [",".join(cells) for cells in zip(*columns, strict=True)]
    assert questions_on({"weir.csv": weir(",".join(HARMLESS), rows)}) == []


@pytest.mark.parametrize("mapping", ['ignore = ["Zorb"]', 'ignore = "z*"', "skip = { Zorb = 9 }"])
def test_a_column_that_the_mapping_speaks_of_is_accounted_for(questions_on, mapping):
    assert questions_on({"weir.csv": weir("Zorb", "ab")}, mapping=mapping) == []


def test_a_confirmed_layout_stands_until_a_constant_changes_or_a_column_is_added(questions_on):
    [first] = questions_on({"weir 1.csv": weir("Alpha,Zorb", ["0.1,a", "0.1,b"])})
    assert '"Alpha" (0.1 in 2 rows); "Zorb" (a in 1 row, b in 1 row)' in first["sentence"]
    questions_on({"confirmations.csv": f"population,code\nElk,{first['code']}\n"})
    assert questions_on({"weir 2.csv": weir("Alpha,Zorb", ["0.1,c", "0.1,c"], 2024)}) == []
    [again] = questions_on({"weir 3.csv": weir("Alpha,Zorb,Q", ["0.2,a,1", "0.2,b,2"], 2025)})
    assert (again["code"], again["run_year"]) == ("unused_columns:weir_counts:alpha=0.2+q", 2025)


def test_an_added_column_never_passes_unseen_in_any_record_type(tmp_path):
    """Names and values are random: codes, numbers, flags or a constant, in all rows or in one."""
    rng = random.Random(24)

    def word():
        return "".join(rng.choices(string.ascii_lowercase, k=rng.randint(5, 9)))

    write_simulation(tmp_path / "records")
    added = {}
    for path in sorted((tmp_path / "records").glob("*.csv")):
        header, *rows = path.read_text(encoding="utf-8").splitlines()
        pools = [[word(), word()], ["0", "2", "3.5"], ["yes", "no"], [word()]]
        added[path.stem] = names = [f"{word()} {word()}" for _ in pools]
        rare = rng.choice(pools)
        for number, row in enumerate(rows):
            cells = ["" if number and it is rare else rng.choice(it) for it in pools]
            rows[number] = ",".join([row, *cells])
        path.write_text("\n".join([",".join([header, *names]), *rows]), encoding="utf-8")
    warehouse = opened(tmp_path / "kype.duckdb")
    warehouse.load(tmp_path / "records")
    with pytest.warns(UserWarning, match="behind"):
        asked = warehouse.sql("select record_type, min(sentence) from raw.questions group by 1")
    said = defaultdict(str, asked.rows())
    assert set(added) == set(RECORD_TYPES)
    assert [(kind, it) for kind in added for it in added[kind] if it not in said[kind]] == []


@pytest.mark.parametrize(
    ("kind", "header", "values", "line"),
    [
        ("marks", "lenght", ["800"], 'columns.length_mm = "lenght"'),
        ("weir_counts", "DailyVar", ["9"], 'columns.variance = "DailyVar"'),
        ("weir_counts", "Zorb", ["upstream", "downstream"], 'columns.direction = "Zorb"'),
        (
            "survey_settings",
            "Observer eficiency %",
            ["80"],
            'columns.observer_efficiency = { from = "Observer eficiency %", scale = 0.01 }',
        ),
    ],
)
def test_a_use_is_proposed(kind, header, values, line):
    assert line in advice_on({header: values}, RECORD_TYPES[kind], used=())


def test_a_field_that_is_read_already_is_not_proposed():
    advice = advice_on({"Zorb": ["upstream"]}, RECORD_TYPES["weir_counts"], used={"direction"})
    assert "columns." not in advice
