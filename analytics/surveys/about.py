"""What this subject declares: see analytics/declarations.py."""

from functools import partial

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart, Method

TITLE = "Spawner surveys"
_survey = partial(Method, study="surveys", candidates="int_survey_candidates", is_direct=False)
METHODS = (
    _survey("redd_expansion", "Redds", "estimate from redds", 70, study="redds"),
    _survey("area_under_curve", "Area under the curve", "estimate from live counts", 71),
    _survey("peak_expansion", "Peak counts", "estimate from peak counts", 72),
)
MARTS = (
    Mart("survey_escapement", cautions="est_survey_escapement"),
    Mart("survey_indices", is_annual=True, cautions="int_survey_indices"),
    Mart("survey_expansions", cautions="int_survey_expansions"),
    Mart("reach_summaries", is_annual=True, cautions="int_reach_summaries"),
)

PART_OF_SEASON_MISSED = question(
    "part_of_season_missed",
    "A quarter to a half of the reaches, or of their fish, missed the peak",
    "Load any missing visits",
)
PEAK_AT_AN_END = question(
    "peak_at_an_end",
    "Most reaches had their largest count on the first or last visit",
    "Walk earlier or later",
)
CURVE_OPEN_ENDED = note(
    "curve_open_ended",
    "The first or last count is not zero, so the curve was extended",
    "Walk until the counts are zero",
)
CURVE_HAS_GAP = question(
    "curve_has_gap",
    "Much of a curve lies between visits over 16 days apart",
    "Prefer another index",
)
REACHES_MISSING = question(
    "reaches_missing",
    "Some listed reaches have no such count",
    "Load their visits, or list reaches by year",
)
REACH_PART_WALKED = note(
    "reach_part_walked", "Some visits covered part of the reach, and were scaled up"
)
THIN_PEAK_WEEK = note(
    "thin_peak_week",
    "Under half of the reaches were visited in the peak week",
    "Prefer an index of each reach's own peak",
)
INDEX_NOTE = note("index_note", "The `caution` that you gave in `index_summaries`")
RESIDENCE_FROM_TELEMETRY = note(
    "residence_from_telemetry", "The residence time is from telemetry, since none is set"
)
RESIDENCE_CONTRADICTED = question(
    "residence_contradicted",
    "The residence time that is set is far from the year's telemetry",
    "Correct `residence_days`, or leave it blank",
)
FACTOR_CONTRADICTED = question(
    "factor_contradicted",
    "`fish_per_redd` is far from the sex ratio, the standard reaches from the random ones, or the "
    "peak from the area",
    "Correct the setting that the sentence names",
)
FACTOR_TAKEN_AS_EXACT = note(
    "factor_taken_as_exact",
    "A factor has no SE, so the interval is too narrow",
    "Give its `_se` in `survey_settings`",
)
FACTOR_WITHOUT_ERROR = note(
    "factor_without_error",
    "`fish_per_redd` or `peak_factor` has no SE, so there is no interval",
    "Give its `_se`",
)
SEX_RATIO_FROM_CARCASSES = note(
    "sex_ratio_from_carcasses",
    "Fish per redd is from the sexes of carcasses, which often favour females",
    "Sex fish at a weir, or set `fish_per_redd`",
)
COUNTED_ONCE = question(
    "counted_once",
    "Much of a total is from one count of a reach, which misses what came before or after",
    "Walk again, and count new redds",
)
REDDS_COUNTED_AGAIN = question(
    "redds_counted_again",
    "Every visible redd is also new, visit after visit",
    "If old redds are among them, leave `new_redds` blank; if not, `redds`",
)
JACKS_IN_LIVE_COUNTS = question(
    "jacks_in_live_counts",
    "A quarter or more of the carcasses are jacks, and nothing shows that the live counts leave "
    "them out",
    "None needed, if they are of adults. Otherwise take the jacks off",
)
NONE_SEEN = note("none_seen", "The surveys saw nothing, which gives no interval")
RANDOM_REACHES_MISSED = question(
    "random_reaches_missed",
    "Over a fifth of the random reaches were not counted, and are taken to be like the rest",
    "Check why. Refused access is seldom random",
)
MILES_EXCEED_HABITAT = question(
    "miles_exceed_habitat",
    "More miles were walked than the habitat has",
    "Correct `habitat_miles` or `reaches`",
)
TOO_FEW_REACHES = note(
    "too_few_reaches",
    "The random reaches, or the visits to a reach, are too few or too alike for an interval",
    "Draw more, or walk four times or more",
)
