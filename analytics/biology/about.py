"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note
from kype.analytics.declarations import Mart

TITLE = "Lengths, sexes and travel times"
MARTS = (
    Mart("mean_lengths", is_annual=True),
    Mart("sex_ratios", is_annual=True),
    Mart("travel_times", is_annual=True, cautions="est_travel_times"),
)

FEWEST_DAYS_ALIKE = 5  # on fewer, one weir's counts may be the sum of the others' by chance

INCLUDES_DAYS_DEAD = note(
    "includes_days_dead", "Days to a carcass's recovery include spawning and lying dead"
)
