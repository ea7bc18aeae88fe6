"""What this subject declares: see analytics/declarations.py."""

from functools import partial

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Counts, Mart, Method

TITLE = "Weirs, towers and sonar"
_weir = partial(Method, study="weir", candidates="int_weir_candidates", counts=Counts.PAST_THE_WEIR)
METHODS = (
    _weir("weir_count", "Weir count", "weir count", 20, aliases=("weir",)),
    _weir("expanded_count", "Expanded count", "expanded count", 50),
)
MARTS = (
    Mart("weir_escapement", is_annual=True, cautions="est_weir_counts"),
    Mart("expanded_counts", cautions="est_expanded_counts"),
)

WEIR_TAKEN_AS_WHOLE = question(
    "weir_taken_as_whole",
    "Nothing says whether every spawner passes the weir or tower",
    "Set `complete` in `weir_counts` or `passage_counts`",
)
WEIR_INTERPOLATED = note(
    "weir_interpolated",
    "Some days were filled in, with an unknown error",
    "None needed, if they are few",
)
JACKS_IN_WEIR_COUNT = question(
    "jacks_in_weir_count",
    "The weir's sample has jacks, but its count sets none apart",
    "Move them from `count` to `jacks`, or set `adult_min_length_mm` to 0",
)
MUCH_FILLED = question(
    "much_filled",
    "Over a tenth of an expanded count is filled in. A flood may move more fish than usual, and "
    "fish that waited below a closed weir are counted twice",
    "If they waited, set `complete` in `weir_counts`",
)
FISH_MAY_HAVE_WAITED = question(
    "fish_may_have_waited",
    "Counts surge straight after a gap that is filled, as when fish wait below a closed weir",
    "If they waited, set `complete` in `weir_counts`",
)
ZEROS_IN_DOUBT = question(
    "zeros_in_doubt",
    "Zeros give way at once to a rush of fish, at a weir or on surveys. Or a tower has zeros for "
    "hours on end",
    "Leave blank what was not counted. If it was counted, set `complete`",
)
TAIL_LEFT_OUT = question(
    "tail_left_out",
    "A season is filled in only as far as other years counted, when fish were still passing",
    "Count later, or earlier, in a few years",
)
FILL_WITHOUT_ERROR = note(
    "fill_without_error",
    "Interpolated or part days have an unknown error, so there is no interval",
    "Give them an `se`, or leave them blank for Kype to fill",
)
SPECIES_UNSAMPLED = question(
    "species_unsampled",
    "Over a tenth of the fish passed more than a week from a species sample. Or the year has no "
    "samples, and most do",
    "Sample through the season",
)
SITES_MAY_REPEAT = question(
    "sites_may_repeat",
    "Two sites or reaches that are added have nearly the same counts, day by day",
    "If they pass the same fish, load only one",
)
MINUTES_IN_DOUBT = question(
    "minutes_in_doubt",
    "Some of a site's periods lack `minutes`, or its counts look expanded already",
    "Give every row its `minutes`, and the fish as they were seen",
)
COUNTS_NOT_ADDED = question(
    "counts_not_added",
    "A year has both daily counts and counted periods, at different sites, and they are not added",
    "If they count different fish, load both as `weir_counts`",
)
