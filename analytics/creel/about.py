"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question, standing_question
from kype.analytics.declarations import Mart
from kype.analytics.disagreement import Tolerance

TITLE = "Creel surveys"
# An open question about any of these makes its figures provisional.
RECORDS = (
    *("creel_seasons", "creel_counts", "creel_interviews", "creel_shifts"),
    *("holidays", "creel_summaries", "harvest_cards"),
)
MARTS = (
    Mart("creel_harvest", is_annual=True, cautions="est_creel.harvest"),
    Mart("creel_strata", cautions="est_creel.strata"),
    Mart("card_harvest", is_annual=True, cautions="est_creel.cards"),
    Mart("card_calibration", cautions="est_creel.calibration", year=None),
)

FEWEST_INTERVIEWS = 3  # for a day to have a catch rate of its own
SHORTEST_TRIP_HOURS = 0.5
FEW_KEPT = 10
MOST_IMPUTED = 0.25  # of the kept fish
SUMMARY_AND_SURVEY = Tolerance(ratio=1.5)

# A holiday is busy with this many times the anglers of other weekdays, and this many more.
BUSY_TIMES, BUSY_BY = 2, 5
# No more than this share of days or trips may overrun `day_hours` by this many hours.
MOST_OVERRUNNING, OVERRUN_HOURS = 0.1, 0.5
FEWEST_DAYS_TO_JUDGE_TIMES = 8
# A few parties may come and go between counts, but not day after day.
FEWEST_PARTIES_TO_JUDGE_COUNTS = 50
INTERVIEWS_AND_COUNTS = Tolerance(ratio=1.25)
PARTIES_THAT_BELIE_A_ZERO = 4
MOST_HOURS_ON_ZERO_DAYS = 0.2

LEAST_OF_DAY_ON_SHIFT = 0.95
FEWEST_DAYS_TO_JUDGE_GAPS = 5
LONGEST_HARMLESS_GAP = 10  # open days
# The counts that a gap would have had, at the rate of the rest of the season. One within the season
# needs more than one at an end, since a season has many chances of one.
MISSED_AT_AN_END, MISSED_WITHIN = 5, 8
MUCH_OF_THE_EFFORT = 0.2
MUCH_OF_THE_CARDS = 0.1

HOLIDAY_NOT_LISTED = question(
    "holiday_not_listed", "A holiday seems to be counted as a weekday", "List it in `holidays`"
)
DAY_LENGTH_DOUBTFUL = question(
    "day_length_doubtful", "Anglers often fished for longer than `day_hours`", "Correct `day_hours`"
)
COUNTS_AT_ONE_TIME_OF_DAY = standing_question(
    "counts_at_one_time_of_day",
    "Every count was made in the same third of the fishing day",
    "Load `creel_shifts`, and count at other times too",
)
INTERVIEWS_EXCEED_COUNTS = question(
    "interviews_exceed_counts",
    "The parties interviewed fished more hours than the counts give for all anglers",
    "Check `unit`, `hours` and `day_hours`",
)
ANGLERS_ON_ZERO_DAYS = question(
    "anglers_on_zero_days",
    "Many parties were interviewed on days when every count is 0",
    "Leave out counts that were not made",
)
FISHERY_PART_COVERED = question(
    "fishery_part_covered",
    "The sport catch leaves out dates, areas or anglers that hold much of the fishing in other "
    "years or on the cards",
    "Load the rest. If it was closed, give the cards a row of 0, or set `complete` in `seasons`; "
    "set it to no for a season under way",
)
RECORDS_OUT_OF_SEASON = question(
    "records_out_of_season",
    "Counts or interviews outside the listed seasons and areas are left out",
    "Correct `creel_seasons`",
)
FISHERY_SPANS_YEARS = note(
    "fishery_spans_years",
    "The harvest is divided between two run years",
    "Set `run_year_start_month`, or give the seasons a `run_year`",
)
VARIANCE_BORROWED = note(
    "variance_borrowed",
    "A stratum has one sampled day, which cannot show the variance between days",
    "Sample two or more days in each",
)
CATCH_IMPUTED = note(
    "catch_imputed",
    f"Over {MOST_IMPUTED:.0%} of the catch is from days without a catch rate of their own",
    f"Interview {FEWEST_INTERVIEWS} or more parties a day",
)
UNITS_ASSUMED = standing_question(
    "units_assumed", "Parties are taken to have one car or trailer", "Record `units`"
)
FEW_KEPT_SEEN = note(
    "few_kept_seen", f"Fewer than {FEW_KEPT} kept fish were seen", "Use the interval"
)
RELEASES_UNRECORDED = note(
    "releases_unrecorded",
    "Too few interviews record released fish",
    "Record `released`, with 0 for none",
)
CARD_RATIO_WEAK = note(
    "card_ratio_weak",
    "The ratio that corrects the cards rests on fewer than three years",
    "Load more years with both cards and a creel survey",
)
CARD_RATIO_MISMATCHED = note(
    "card_ratio_mismatched",
    "The ratio that corrects the cards includes a year in which they and the creel survey covered "
    "different fishing",
    "Load the same areas and dates for both",
)
CARDS_REPORT_NO_FISH = note(
    "cards_report_no_fish",
    "The cards report no fish, and no ratio can correct a zero",
    "Delete the row if the catch is not known",
)
