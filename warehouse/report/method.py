"""The sentences that say how a year's escapement was estimated, and why in that way.

A subject's section says how in `HOW_MADE`: for each of its methods, a function of the year and of
its row of `escapement`.
"""

import re
from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules

from kype.warehouse.report import sections
from kype.warehouse.report.marts import Row, Year

_ONLY_SOURCE = re.compile(r"^The [^.]* only source\. ?")
_SECTIONS = [
    import_module(it.name) for it in iter_modules(sections.__path__, f"{sections.__name__}.")
]
HOW_MADE: dict[str, Callable[[Year, Row], str]] = {
    code: how for section in _SECTIONS for code, how in getattr(section, "HOW_MADE", {}).items()
}


def method_and_why(year: Year, escapement: Row) -> str:
    how = HOW_MADE[escapement["method"]](year, escapement)
    # That a lone source is the only one goes without saying.
    return f"{how} {_ONLY_SOURCE.sub('', escapement['explanation'])}".strip()
