"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note
from kype.analytics.declarations import Mart

TITLE = "Telemetry"
# An open question about any of these makes its figures provisional.
RECORDS = ("telemetry_tags", "telemetry_detections", "telemetry_fates", "residence_summaries")
MARTS = (
    Mart("residence_times", is_annual=True, cautions="est_residence_times"),
    Mart("fate_counts", is_annual=True),
)

STAYS_CUT_SHORT = note(
    "stays_cut_short",
    "Some fish were not heard both before and after their stay, so the mean is too short",
    "Give their `residence_days` in `telemetry_fates`, or read the mean as a lower bound",
)
MEAN_OF_SEXES = note(
    "mean_of_sexes",
    "The summary has no mean for all fish, so the sexes' are averaged",
    "Load a row for `all`",
)
