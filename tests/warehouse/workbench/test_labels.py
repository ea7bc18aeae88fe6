"""Forms name their fields in words."""

import pytest

from kype.warehouse.workbench.labels import field_label


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("adult_min_length_mm", "Adult minimum length (mm)"),
        ("fish_per_redd_se", "Standard error of fish per redd"),
        ("cwt_code", "Coded-wire tag code"),
        ("pop_id", "Population ID"),
        ("phos", "pHOS"),
        ("weekend_days", "Weekend days"),
    ],
)
def test_a_field_in_words(name, label):
    assert field_label(name) == label
