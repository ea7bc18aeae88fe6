"""Each caution is declared once, is raised somewhere, and is tested."""

import re

import pytest

from kype.analytics.subjects import CAUTION_TYPES
from kype.warehouse.project import PROJECT

CODES = [it.code for types in CAUTION_TYPES.values() for it in types]


def words_in(folder):
    paths = [path for path in (PROJECT / folder).rglob("*.py") if path.name != "about.py"]
    return {word for path in paths for word in re.findall(r"\w+", path.read_text("utf-8"))}


def test_no_code_is_declared_twice():
    assert len(set(CODES)) == len(CODES)


@pytest.mark.parametrize(("folder", "spelt"), [("analytics", str.upper), ("tests", str.lower)])
def test_every_code_is_raised_and_is_named_in_a_test(folder, spelt):
    words = words_in(folder) | words_in("warehouse/loading" if folder == "analytics" else folder)
    assert [code for code in CODES if spelt(code) not in words] == []
