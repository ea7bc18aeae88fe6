"""What a mapping's values may be, and pydantic's complaints about them in plain words."""

import json
from dataclasses import dataclass, fields
from datetime import date, time
from typing import Annotated, Any, TypeVar

from pydantic import (
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    model_validator,
)

from kype.warehouse.reading.problems import UnreadableError, shortened, suggestion

# The key in a mapping, for each attribute that has another name.
_KEYS = {
    "record_type": "type",
    "header_rows": "header_row",
    "date_order": "dates",
    "rules": "columns",
    "joins": "join",
    "alternatives": "from",
    "separator": "with",
    "elsewhere": "else",
    "row_numbers": "row",
    "changes": "set",
    "none_of": "not",
}
_A_TABLE = 'It must be a table, such as { name = "value" }.'
_REMEDIES = {
    "dataclass_type": _A_TABLE,
    "dict_type": _A_TABLE,
    "string_type": "It must be a single value, such as text or a number.",
    "bool_type": "It must be true or false.",
    "int_type": "It must be a whole number.",
    "float_type": "It must be a number.",
    "too_short": "It must not be empty.",
}


class Decimals(str):
    """A TOML float, as it was written: reach 101.10 is not reach 101.1."""


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _as_text(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value) if isinstance(value, int | date | time) else value


_Item = TypeVar("_Item")
Several = Annotated[tuple[_Item, ...], BeforeValidator(as_list)]  # one needs no brackets
Text = Annotated[str, BeforeValidator(_as_text)]
Number = Annotated[
    float,
    Field(strict=True, gt=-1e15, lt=1e15),
    BeforeValidator(lambda value: float(value) if isinstance(value, Decimals) else value),
]
Ordinal = Annotated[int, Field(strict=True, ge=1, le=2**31)]


def _key(attribute: str) -> str:
    return _KEYS.get(attribute, attribute)


@dataclass(frozen=True)
class TomlTable:
    """A ValueError from `__post_init__` continues a sentence that begins with the table's key."""

    __pydantic_config__ = ConfigDict(extra="forbid", alias_generator=_key)

    @model_validator(mode="wrap")
    @classmethod
    def _list_the_known_keys(cls, content: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        try:
            return validate(content)
        except ValidationError as error:
            for fault in error.errors():
                if fault["type"] == "unexpected_keyword_argument":
                    key, known = str(fault["loc"][0]), [_key(it.name) for it in fields(cls)]
                    problem = f'has the unknown key "{key}"{suggestion(key, known)}'
                    raise ValueError(problem, f"Use one of: {', '.join(known)}.") from error
            raise


def bad_mapping(problem: str, remedy: str = "Correct the mapping.") -> UnreadableError:
    return UnreadableError("bad_mapping", f"in the mapping, {problem}", remedy)


def explained(error: ValidationError) -> UnreadableError:
    """The first fault, with its key, its value and what to write instead."""
    fault = error.errors()[0]
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in fault["loc"])
    key = "".join(steps).removeprefix(".") or "the top level"
    if fault["type"] == "value_error":
        problem, *remedy = fault["ctx"]["error"].args
        return bad_mapping(f"{key} {problem}", *remedy)
    if fault["type"] == "missing":
        return bad_mapping(f"{key} is missing", "Add it.")
    value = shortened(json.dumps(fault["input"], ensure_ascii=False, default=str))
    usual = fault["msg"].replace("Input should", "It must") + "."
    return bad_mapping(f"{key} cannot be {value}", _REMEDIES.get(fault["type"], usual))
