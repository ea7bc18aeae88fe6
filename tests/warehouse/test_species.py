"""Rows go to the population of their species and run, whatever the order of loading."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.expectations.species import SPECIES, is_of_run, place_and_species, species_and_run
from kype.warehouse.loading.load import load, unload
from kype.warehouse.loading.routes import Declared, Fish, choose_populations
from kype.warehouse.progress import Silent
from kype.warehouse.project import PROJECT
from kype.warehouse.storage.connection import connect_for_writing
from kype.warehouse.storage.raw import prepare_raw
from kype.warehouse.storage.transaction import change
from tests.support.warehouses import request_for


@pytest.mark.parametrize(
    ("text", "species", "run"),
    [
        ("King salmon", "chinook", None),
        ("Fall Chinook", "chinook", "fall"),
        ("Chinook salmon (late fall-run)", "chinook", "late fall"),
        ("Spring/Summer Chinook", "chinook", "spring/summer"),
        ("O. kisutch", "coho", None),
        ("420.0", "sockeye", None),
        ("PINKS", "pink", None),
        ("STW", "steelhead", "winter"),
        ("Bull Trout", "bull trout", None),
    ],
)
def test_names_and_codes(text, species, run):
    assert species_and_run(text) == (species, run)


@pytest.mark.parametrize("text", ["1", "spring", "Chinook jack", "O. mykiss", "salmon", ""])
def test_what_could_be_several_things_is_not_guessed(text):
    assert species_and_run(text) is None


def test_only_a_plain_ending_gives_a_population_its_species():
    assert place_and_species("Elk River fall Chinook") == ("Elk River", "chinook", "fall")
    for name in ("Chinook River", "Little Red", "Coho Creek", "Site 410"):
        assert place_and_species(name) == (name, None, None)


def routes(*fish, declared=None, earlier=None):
    chosen = choose_populations([Fish("Elk", *it) for it in fish], declared or {}, earlier or {})
    return [chosen[Fish("Elk", *it)] for it in fish]


def test_where_fish_go():
    king, spring, fall, coho = (
        ("chinook", None),
        ("chinook", "spring"),
        ("chinook", "fall"),
        ("coho", None),
    )
    assert routes(king, fall) == ["Elk", "Elk"]
    assert routes(king, ("unidentified", None)) == ["Elk", "Elk unidentified"]
    assert routes(king, coho) == ["Elk chinook", "Elk coho"]
    assert routes(spring, fall) == ["Elk spring chinook", "Elk fall chinook"]
    assert routes(king, coho, earlier={Fish("Elk", *king): "Elk"}) == ["Elk", "Elk coho"]
    assert routes(spring, fall, coho, declared={"Elk": Declared(*fall)}) == [
        *("Elk spring chinook", "Elk", "Elk coho")
    ]
    basin = {"Kings": Declared(*king, "Elk"), "Silvers": Declared(*coho, "Elk")}
    assert routes(king, coho, declared=basin) == ["Kings", "Silvers"]
    assert routes(king, declared={"North Fork": Declared(*king, "Elk")}) == ["Elk"]


KINDS = st.tuples(
    st.sampled_from(["chinook", "coho", None]), st.sampled_from(["spring", "fall", None])
)
NAMES = st.sampled_from(["Elk", "Elk coho", "Eel"])


@given(st.sets(st.tuples(NAMES, KINDS), min_size=1), KINDS)
def test_no_population_holds_two_species_or_two_runs(rows, stated):
    fish = {Fish(name, *kind) for name, kind in rows}
    declared = {"Elk": Declared(*stated)}
    chosen = choose_populations(fish, declared, {})
    assert choose_populations(fish, declared, chosen) == chosen
    for population in set(chosen.values()):
        own = declared.get(population, Declared())
        held = [one for one in fish if chosen[one] == population]
        assert len({own.species, *(one.species for one in held)} - {None}) <= 1
        assert len({one.run for one in held} - {None}) <= 1
        assert all(is_of_run(one.run, own.run) for one in held)


def test_a_later_declaration_moves_rows_and_its_withdrawal_moves_them_back(tmp_path):
    files = {
        "marks.csv": "date,species,count\n2020-09-01,CK,5\n2020-09-01,Coho,3\n",
        "reaches.csv": "reach,miles\nA,1\n",
    }

    def held(path, table):
        with connect_for_writing(path) as connection:
            rows = connection.execute(f"select population from raw.{table} order by all")
            return [name for (name,) in rows.fetchall()]

    with change(tmp_path / "kype.duckdb", Silent()) as copy:
        load(copy.path, request_for(files, tmp_path / "a", population="Elk"), Silent())
        assert held(copy.path, "marks") == ["Elk chinook", "Elk coho"]
        assert held(copy.path, "reaches") == ["Elk", "Elk chinook", "Elk coho"]
        declared = {"populations.csv": "population,species\nElk,king\n"}
        load(copy.path, request_for(declared, tmp_path / "b"), Silent())
        assert held(copy.path, "marks") == ["Elk", "Elk coho"]
        assert held(copy.path, "reaches") == ["Elk", "Elk coho"]
        unload(copy.path, ["1"], Silent())
        assert held(copy.path, "reaches") == ["Elk"]


def test_a_code_or_a_slip_is_asked_about(check_files):
    def marks(*species):
        rows = "".join(f"Elk,2020-09-01,{name}\n" for name in species)
        declared = "population,species\nElk,chinook\n"
        return check_files(
            {"marks.csv": "population,date,species\n" + rows, "populations.csv": declared}
        )

    assert [it["value"] for it in marks("chinook", "Chinok", "2", "lamprey").errors] == [
        "Chinok",
        "2",
    ]
    assert marks("1", "1").warning_names == {"unknown_species"}
    assert marks("chinook", "coho", "").warning_names == {"species_not_given"}
    sound = marks("Chinook", "king", "")
    assert not sound.errors + sound.warnings


def test_species_that_an_earlier_release_stored_as_typed_are_respelled(tmp_path):
    with connect_for_writing(tmp_path / "old.duckdb") as connection:
        prepare_raw(connection)
        for table in ("populations", "creel_interviews"):
            connection.execute(f"alter table raw.{table} drop column run")
        connection.execute("insert into raw.populations (species) values ('Fall King'), ('Eel')")
        prepare_raw(connection)
        stored = connection.execute("select species, run from raw.populations").fetchall()
    assert stored == [("chinook", "fall"), ("Eel", None)]


def test_the_page_lists_every_name():
    page = (PROJECT / "docs" / "species.md").read_text(encoding="utf-8")
    assert [it.name for it in SPECIES if f"| {it.name} | {', '.join(it.also)} |" not in page] == []
