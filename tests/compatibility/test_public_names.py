"""No public name goes missing, and none is added by accident."""

import inspect
from pathlib import Path

import typer.main

import kype
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.arguments import Options
from kype.warehouse.cli import app

PROMISED = Path(__file__).with_name("public_names.txt")


def python_names():
    """Each function's parameters, and each class's members."""

    def parameters(function):
        names = [name for name in inspect.signature(function).parameters if name != "self"]
        return [*names[:-1], *Options.__annotations__] if "options" in names else names

    methods = inspect.getmembers(kype.Warehouse, inspect.isfunction)
    return {
        **{name: parameters(getattr(kype, name)) for name in kype.__all__ if name != "KypeError"},
        **{f"Warehouse.{name}": parameters(it) for name, it in methods if name[0] != "_"},
        "KypeError": kype.KypeError().findings.columns,
    }


def public_names(warehouse):
    commands = typer.main.get_command(app).commands
    marts = warehouse.rows(
        """
        select table_name, list(column_name || ':' || lower(data_type) order by column_name) columns
        from duckdb_columns() where schema_name = 'marts' group by all
        """
    )
    return {
        **{
            f"kype {name}": [flag for it in command.params for flag in it.opts if flag[0] == "-"]
            for name, command in commands.items()
        },
        **{
            f"records {name}": [
                *record_type.columns,
                *(f"{field.name}={code}" for field in record_type.fields for code in field.codes),
            ]
            for name, record_type in RECORD_TYPES.items()
        },
        **{f"python {name}": members for name, members in python_names().items()},
        **{f"marts {mart['table_name']}": mart["columns"] for mart in marts},
    }


def pairs(names):
    return {(owner, name) for owner, members in names.items() for name in ["", *members]}


def test_public_names_are_the_promised_ones(demo):
    lines = [line.split() for line in PROMISED.read_text(encoding="utf-8").splitlines()]
    promised = pairs({" ".join(line[:2]): line[2:] for line in lines})
    actual = pairs(public_names(demo))
    assert promised - actual == set(), "users' programs depend on these"
    assert actual - promised == set(), f"add these to {PROMISED.name}, if they can stay for good"
