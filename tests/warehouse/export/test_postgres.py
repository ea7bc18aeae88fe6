import time
import traceback
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import adbc_driver_postgresql.dbapi as adbc
import pytest

from kype.warehouse.errors import KypeError
from kype.warehouse.export import postgres as exporter
from kype.warehouse.export.address import Address, is_address
from kype.warehouse.export.catalog import marts
from tests.support.marts import ESCAPEMENT
from tests.support.pages import code_blocks
from tests.support.postgres import PASSWORD

EMPTY = "a_table_without_rows_and_with_a_long_name"
WAITING = "select 1 from pg_locks where not granted"


def export(connection, address, schema="kype"):
    exporter.write_postgres(marts(connection), Address.parse(address), schema)


def tables(postgres, schema="kype"):
    found = postgres.rows(f"select tablename::text from pg_tables where schemaname = '{schema}'")
    return {name for (name,) in found}


def escapement(postgres):
    return postgres.rows("select * from kype.escapement order by population")


def test_values_types_and_comments_arrive(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    assert escapement(postgres) == ESCAPEMENT
    assert tables(postgres) == {EMPTY, "escapement", "weirs"}
    assert postgres.rows(
        "select string_agg(udt_name, ' ' order by ordinal_position) "
        "from information_schema.columns where table_name = 'escapement'"
    ) == [("text text int8 float8 bool date time int4",)]
    assert postgres.rows(
        "select obj_description('kype.escapement'::regclass), "
        "col_description('kype.escapement'::regclass, 4)"
    ) == [("A year's spawners. Exported by Kype.", r"Adults, 100% of them: a \ b's $1?")]


def test_a_second_export_replaces_ours_and_leaves_theirs(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    postgres.run(
        """
        create table kype.notes as select 'mine' as note;
        create table public.escapement as select 1 as theirs;
        create view public.dashboard as select population from kype.escapement;
        grant select on kype.escapement to pg_monitor
        """
    )
    made_up_marts.execute(
        f"""
        delete from marts.escapement where population <> '007';
        alter table marts.weirs add column fish bigint default 5;
        drop table marts.{EMPTY}
        """
    )
    export(made_up_marts, postgres.address())
    assert tables(postgres) == {"escapement", "weirs", "notes"}
    assert postgres.rows("select * from kype.weirs") == [("Speel", 5)]
    assert postgres.rows("select * from public.dashboard") == [("007",)]
    assert postgres.rows("select * from public.escapement, kype.notes") == [(1, "mine")]
    granted = "select has_table_privilege('pg_monitor', 'kype.escapement', 'select')"
    assert postgres.rows(granted) == [(True,)]


def test_an_export_that_fails_midway_leaves_the_first_intact(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    # The last table holds a character that PostgreSQL refuses; the others are written by then.
    made_up_marts.execute(
        """
        delete from marts.escapement;
        create table marts.added as select 1 as fish;
        insert into marts.weirs values ('a' || chr(0))
        """
    )
    with pytest.raises(KypeError, match=r"nothing there was changed.*0x00"):
        export(made_up_marts, postgres.address())
    assert escapement(postgres) == ESCAPEMENT
    assert tables(postgres) == {EMPTY, "escapement", "weirs"}


def test_a_view_on_a_column_that_has_gone_stops_the_export_and_survives(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    postgres.run("create view public.dashboard as select * from kype.weirs")
    made_up_marts.execute("alter table marts.weirs rename population to weir")
    with pytest.raises(KypeError, match=r"dashboard.*change what depends on it"):
        export(made_up_marts, postgres.address())
    assert postgres.rows("select * from public.dashboard") == [("Speel",)]


@pytest.fixture
def built_upon(made_up_marts, postgres):
    """An export with a user's view, grant and keys, both among its tables and from her own."""
    made_up_marts.execute(
        f"""
        insert into marts.weirs select population from marts.escapement union select null;
        insert into marts.{EMPTY} values ('Unknown')
        """
    )
    export(made_up_marts, postgres.address())
    postgres.run(
        f"""
        alter table kype.weirs add unique (population);
        alter table kype.escapement add primary key (population, run_year),
            add foreign key (population) references kype.weirs (population);
        alter table kype.{EMPTY} add foreign key (population) references kype.weirs (population);
        create table public.notes (
            population text, run_year bigint,
            foreign key (population, run_year) references kype.escapement on delete cascade
        );
        insert into public.notes values ('007', 1899);
        create table public.crews as select 'Speel' as weir;
        alter table public.crews add foreign key (weir) references kype.weirs (population);
        create view public.dashboard as select * from kype.weirs;
        grant select on kype.weirs to pg_monitor
        """
    )


@pytest.mark.usefixtures("built_upon")
def test_views_keys_and_grants_outlast_new_columns_and_rows(made_up_marts, postgres):
    made_up_marts.execute(
        f"""
        create or replace table marts.weirs as select 5 as fish, * from marts.weirs;
        update marts.weirs set population = 'Elk' where population = 'Unknown';
        update marts.escapement set population = 'Elk' where population = 'Unknown';
        update marts.{EMPTY} set population = 'Elk';
        update marts.escapement set estimate = 12
        """
    )
    export(made_up_marts, postgres.address())
    assert tables(postgres) == {EMPTY, "escapement", "weirs"}
    for table in marts(made_up_marts):
        names = ", ".join(column.name for column in table.columns)
        expected = made_up_marts.execute(f"from marts.{table.name}").fetchall()
        assert Counter(postgres.rows(f"select {names} from kype.{table.name}")) == Counter(expected)
    assert postgres.rows("select * from public.notes") == [("007", 1899)]
    assert postgres.rows("select count(*) from public.dashboard") == [(6,)]
    assert postgres.rows("select count(*) from pg_constraint where contype = 'f'") == [(4,)]
    granted = "select has_table_privilege('pg_monitor', 'kype.weirs', 'select')"
    assert postgres.rows(granted) == [(True,)]


@pytest.mark.usefixtures("built_upon")
@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("delete from marts.weirs where population = 'Speel'", r"crews.*drop the key"),
        ("insert into marts.weirs values ('Speel')", "no longer picks out one row"),
    ],
)
def test_rows_that_would_break_a_key_stop_the_export(made_up_marts, postgres, change, said):
    made_up_marts.execute(change)
    with pytest.raises(KypeError, match=said):
        export(made_up_marts, postgres.address())
    assert postgres.rows("select count(*) from kype.weirs") == [(6,)]


def test_a_new_column_among_the_old_is_filled_by_name(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    made_up_marts.execute("create or replace table marts.weirs as select 'a' site, 'b' population")
    export(made_up_marts, postgres.address())
    assert postgres.rows("select site, population from kype.weirs") == [("a", "b")]


def test_an_open_transaction_neither_holds_up_an_export_nor_sees_it(made_up_marts, postgres):
    export(made_up_marts, postgres.address())
    made_up_marts.execute("delete from marts.escapement")
    with adbc.connect(postgres.address()) as reader, reader.cursor() as cursor:
        cursor.execute("set transaction isolation level repeatable read")
        cursor.execute("select * from kype.weirs")
        cursor.fetchall()
        export(made_up_marts, postgres.address())
        cursor.execute("select count(*) from kype.escapement")
        assert cursor.fetchall() == [(len(ESCAPEMENT),)]
    assert escapement(postgres) == []


def test_a_reader_that_joins_tables_outlives_a_change_to_both(made_up_marts, postgres):
    """It holds one table while the export takes the other, and then asks for that one."""
    export(made_up_marts, postgres.address())
    postgres.run(f"alter database {postgres.name} set deadlock_timeout = '600ms'")
    for table in ("escapement", "weirs"):
        made_up_marts.execute(f"alter table marts.{table} add column fish bigint default 5")
    with ThreadPoolExecutor(1) as background:
        with adbc.connect(postgres.address()) as reader, reader.cursor() as cursor:
            cursor.execute("select * from kype.weirs")
            cursor.fetchall()
            exporting = background.submit(export, made_up_marts, postgres.address())
            while not (exporting.done() or postgres.rows(WAITING)):
                time.sleep(0.01)
            cursor.execute("select count(*) from kype.weirs, kype.escapement")
            assert cursor.fetchall() == [(len(ESCAPEMENT),)]
        exporting.result()
    assert postgres.rows("select * from kype.weirs") == [("Speel", 5)]


def test_a_table_that_stays_in_use_is_given_up_on(made_up_marts, postgres, monkeypatch):
    export(made_up_marts, postgres.address())
    monkeypatch.setattr(exporter, "LOCK_WAIT_SECONDS", 0.1)
    made_up_marts.execute("alter table marts.weirs add column fish bigint")
    with adbc.connect(postgres.address()) as reader, reader.cursor() as cursor:
        cursor.execute("select * from kype.weirs")
        cursor.fetchall()
        with pytest.raises(KypeError, match="export when they are done"):
            export(made_up_marts, postgres.address())


def test_someone_elses_table_of_the_same_name_is_refused(made_up_marts, postgres):
    postgres.run("create table public.weirs as select 1 as theirs")
    with pytest.raises(KypeError, match=r"public\.weirs exists.*did not make it"):
        export(made_up_marts, postgres.address(), schema="public")
    assert tables(postgres, "public") == {"weirs"}


def test_a_user_who_owns_only_the_schema_can_export_to_any_name(made_up_marts, postgres):
    postgres.run(
        "create role crew login password 'p@ss/word';"
        'create schema "Fish ""&"" Game; --" authorization crew'
    )
    export(made_up_marts, postgres.address("crew", "p%40ss%2Fword"), schema='Fish "&" Game; --')
    assert "escapement" in tables(postgres, 'Fish "&" Game; --')


@pytest.mark.parametrize(
    "address",
    [
        "postgresql://owner:wrong-{secret}@{server}/postgres",
        "postgresql://owner:{secret}@{server}/no_such_database",
        "postgresql://owner:{secret}%zz@{server}/postgres",
        "postgresql://owner:a@{secret}@{server}/postgres",
        "postgresql://owner:a/{secret}@{server}/postgres",
        "postgresql://owner:{secret}/postgres",
        "postgresql://{server}/postgres?user=nobody&password={secret}",
        "postgresql://{server}/postgres?password=a&{secret}",
        "postgresql://owner:{secret}@{server}/postgres?colour=red",
        "postgresql:/owner:{secret}@{server}/postgres",
        "postgress://owner:{secret}@{server}/postgres",
        "owner:{secret}@{server}/postgres",
        "host=127.0.0.1 password={secret}",
    ],
)
def test_no_failure_shows_the_password(made_up_marts, postgres_server, address):
    address = address.format(secret=PASSWORD, server=f"127.0.0.1:{postgres_server.port}")
    assert is_address(address)
    with pytest.raises(KypeError) as failure:
        export(made_up_marts, address)
    assert PASSWORD not in "".join(traceback.format_exception(failure.value))


@pytest.mark.parametrize("path", ["marts", r"C:\Users\a@b\marts", "out/postgres", "a@b/x.xlsx"])
def test_a_path_is_not_taken_for_an_address(path):
    assert not is_address(path)


def test_the_manuals_roles_can_export_and_read(made_up_marts, postgres):
    [setup] = code_blocks("connecting.md", "sql")
    postgres.run(setup)
    export(made_up_marts, postgres.address("kype_export", "choose%20one"))
    assert postgres.rows(
        "select has_schema_privilege('dashboards', 'kype', 'usage'), "
        "has_table_privilege('dashboards', 'kype.escapement', 'select'), "
        "has_table_privilege('dashboards', 'kype.escapement', 'delete')"
    ) == [(True, True, False)]
