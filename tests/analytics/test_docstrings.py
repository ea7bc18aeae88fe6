"""The examples that stand beside the formulas."""

import doctest
import importlib
from pathlib import Path

import pytest

from kype import analytics

FOLDER = Path(analytics.__file__).parent
WITH_EXAMPLES = sorted(
    ".".join(["kype", *path.relative_to(FOLDER.parent).with_suffix("").parts])
    for path in FOLDER.rglob("*.py")
    if ">>> " in path.read_text(encoding="utf-8")
)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_the_docstrings_hold(module):
    result = doctest.testmod(importlib.import_module(module))
    assert (result.failed, result.attempted > 0) == (0, True)
