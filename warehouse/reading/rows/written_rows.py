"""Records that are written in a mapping itself."""

import polars as pl

from kype.warehouse.reading.formats.sheet import Origin, Sheet, numbered, text_schema
from kype.warehouse.reading.mapping.language import Block
from kype.warehouse.reading.rows.recipe import Recipe
from kype.warehouse.reading.tables.table import Table


def written_recipe(block: Block) -> Recipe:
    """They are read as one more sheet of the file."""
    assert block.record_type
    headers = list(dict.fromkeys(name for row in block.rows for name in row))
    rows = [[row.get(name) for name in headers] for row in block.rows]
    cells = numbered(pl.DataFrame(rows, schema=text_schema(len(headers)), orient="row"), 1)
    name = f"mapping {block.place}" if block.place.startswith("records") else "mapping"
    table = Table(Sheet(name, Origin.TYPED, [], lambda _: iter([cells])), 1, headers)
    constants = {key: rule for key, rule in block.rules.items() if rule.how == "value"}
    plain = Block(
        rules={key: rule for key, rule in constants.items() if key not in headers},
        population=block.population,
        date_order=block.date_order,
    )
    return Recipe(plain, block.record_type, table)
