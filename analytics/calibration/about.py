"""What this subject declares: see analytics/declarations.py."""

from functools import partial

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart, Method

TITLE = "Calibration"
_index = partial(Method, study="surveys", candidates=None, is_direct=False)
METHODS = (
    _index(
        "calibrated_index",
        "Calibrated index",
        "calibrated survey index",
        60,
        is_fitted_to_other_years=True,
    ),
    _index("uncalibrated_index", "Uncalibrated index", "survey index", 90, may_be_chosen=False),
)
MARTS = (
    Mart("calibrated_escapement", cautions="est_calibration"),
    Mart("reach_subsets", cautions="est_reach_subsets", year=None),
)

REACH_LIST_DIFFERS = question(
    "reach_list_differs",
    "The year's standard reaches are not those that were calibrated, or that `surveyed_share` is "
    "usually for",
    "Keep the list, give new reaches another `selection`, or give the year its own share",
)
EXTRAPOLATED = note(
    "extrapolated",
    "The index is outside the range that was calibrated",
    "Estimate the year directly",
)
SECOND_BEST_MODEL = note(
    "second_best_model",
    "The best model's index is missing or zero this year",
    "Load the counts that it needs",
)
INDEX_WITHOUT_SKILL = note(
    "index_without_skill",
    "The index predicts no better than the average escapement",
    "Calibrate on more years, or other reaches",
)
WIDE_INTERVAL = note(
    "wide_interval",
    "The upper limit is over five times the estimate",
    "Calibrate on more years, or other reaches",
)
ONE_YEAR_ONLY = note(
    "one_year_only", "One year cannot show how a factor or ratio varies", "Load more years"
)
SUBSET_WITHOUT_SKILL = note(
    "subset_without_skill", "No set of reaches predicts better than chance", "Keep walking them all"
)
SUBSET_WORSE = note(
    "subset_worse",
    "The best subset predicts worse than all the reaches",
    "Weigh the loss against the effort saved",
)
SEARCH_CUT_SHORT = note(
    "search_cut_short",
    "The search for a subset stopped at its limit",
    "None needed. A better subset may exist",
)
