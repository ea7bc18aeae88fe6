"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note
from kype.analytics.declarations import Mart

TITLE = "Spawner distribution"
# An open question about any of these makes its figures provisional.
RECORDS = ("telemetry_tags", "telemetry_detections", "telemetry_fates", "telemetry_summaries")
MARTS = (Mart("spawner_distribution", is_annual=True, cautions="est_spawner_distribution"),)

FEWEST_TRACKED = 10

FEW_TRACKED = note(
    "few_tracked", f"Fewer than {FEWEST_TRACKED} spawners were tracked", "Use the intervals"
)
SPAWNERS_UNPLACED = note(
    "spawners_unplaced",
    "Some spawners were last heard outside every reach",
    "Give their habitat in `telemetry_fates`",
)
