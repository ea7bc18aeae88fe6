"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart

TITLE = "Creel surveys"
MARTS = (
    Mart("creel_harvest", is_annual=True, cautions="int_creel_harvest"),
    Mart("creel_strata", cautions="int_creel_strata"),
    Mart("card_harvest", is_annual=True, cautions="int_card_harvest"),
)

HOLIDAY_NOT_LISTED = question(
    "holiday_not_listed",
    "A busy public holiday counts as a weekday, or only other years' holidays are listed",
    "List it in `holidays`",
)
DAY_LENGTH_DOUBTFUL = question(
    "day_length_doubtful",
    "Counts or trips do not fit `day_hours`, or all counts are at one time of day",
    "Correct `day_hours`, or load `creel_shifts`",
)
INTERVIEWS_EXCEED_COUNTS = question(
    "interviews_exceed_counts",
    "The parties interviewed fished more hours than the counts give for everyone, or fished on "
    "days counted as 0",
    "Check `unit` and `hours`. Leave out counts that were not made",
)
FISHERY_PART_COVERED = question(
    "fishery_part_covered",
    "The survey lacks dates, areas or anglers that have a fifth of other years' effort, or an "
    "area that has a tenth of the cards' catch. Or the cards lack a usual area",
    "Load the rest. If it was closed, give the cards a row of 0, or set `complete` in `seasons`; "
    "set it to no for a season under way",
)
RECORDS_OUT_OF_SEASON = question(
    "records_out_of_season",
    "Counts or interviews on closed days, or in unlisted areas, are left out",
    "Correct `creel_seasons`",
)
FISHERY_SPANS_YEARS = question(
    "fishery_spans_years",
    "The harvest is divided between two run years",
    "Set `run_year_start_month`, or give the seasons a `run_year`",
)
VARIANCE_BORROWED = note(
    "variance_borrowed", "A stratum has one sampled day", "Sample two or more in each"
)
CATCH_IMPUTED = note(
    "catch_imputed",
    "Over a quarter of the catch is from days without a catch rate of their own",
    "Interview three or more parties a day",
)
UNITS_ASSUMED = question(
    "units_assumed", "Parties are taken to have one car or trailer", "Record `units`"
)
FEW_KEPT_SEEN = note("few_kept_seen", "Fewer than 10 kept fish were seen", "Use the interval")
RELEASES_UNRECORDED = note(
    "releases_unrecorded",
    "Too few interviews record released fish",
    "Record `released`, with 0 for none",
)
CARD_RATIO_WEAK = note(
    "card_ratio_weak",
    "The cards are corrected by one or two years, or by a year in which the two covered different "
    "fishing, or report no fish",
    "Load more years with both",
)
