import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from kype.warehouse.report import formats, names


@pytest.mark.parametrize(
    ("show", "value", "expected"),
    [
        (formats.number, 8300.6, "8,301"),
        (formats.number, 12.5, "13"),
        (formats.number, -0.2, "0"),
        (formats.number, -56.0, "\N{MINUS SIGN}56"),
        (formats.number, 1e30, "1" + ",000" * 10),
        (formats.number, None, ""),
        (formats.percent, 0.5625, "56.3%"),
        (formats.percent, 0.0285, "2.9%"),
        (formats.percent, None, ""),
        (formats.measure, 0.041234, "0.0412"),
        (formats.measure, 41.25, "41.3"),
        (formats.measure, 4123.4, "4,123"),
        (formats.measure, 0.0, "0"),
        (formats.p_value, 0.0004, "< 0.001"),
        (formats.p_value, 0.0496, "0.0496"),
        (formats.p_value, 0.25, "0.250"),
    ],
)
def test_numbers_are_rounded_as_a_report_would(show, value, expected):
    assert show(value) == expected


def test_a_figure_that_misses_a_limit_does_not_print_as_the_limit():
    assert formats.percent_beside(0.25004, 0.25) == "25.004%"
    assert formats.percent_beside(6988 / 6989, 1, places=0) == "99.99%"
    assert formats.percent_beside(0.25, 0.25) == "25.0%"


def test_an_open_ended_interval_says_so():
    assert (
        formats.in_brackets({"ci_lower": 1200, "ci_upper": None}) == " (95% interval 1,200 or more)"
    )
    assert formats.span("1,200", "") == "1,200 or more"


def test_only_lower_case_codes_are_respelled():
    spelled = [names.title(name) for name in ("salmon_river", "McKenzie", "../x", "hoh 2")]
    assert spelled == ["Salmon River", "McKenzie", "../x", "hoh 2"]
    assert [names.basin(name) for name in ("coos", "Coos Basin")] == ["Coos basin", "Coos Basin"]


@given(st.text(min_size=1))
@example("../x")
@example("C:\\x")
@example("nul.")
@example("x\n")
@example("y" * 500)
def test_a_page_name_is_a_short_plain_file_name(population):
    assert re.fullmatch(r"[a-z0-9_][a-z0-9_-]{0,75}-2002\.html", names.page_name(population, 2002))


def test_populations_never_share_a_page():
    alike = ["a b", "a-b", "a_b", "a  b", "a/b", "../a b", "á b", "鮭", "鱒", "z" * 70, "z" * 71]
    assert len({names.page_name(name, 2002) for name in alike}) == len(alike)
    assert names.page_name("Salmon River", 2002) == "salmon-river-2002.html"
