from kype.analytics.subjects import METHODS
from kype.warehouse.report.method import HOW_MADE


def test_a_section_says_how_each_method_makes_its_figure():
    assert set(HOW_MADE) == {code for code, method in METHODS.items() if method.may_be_chosen}
