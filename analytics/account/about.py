"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart, Method

TITLE = "The year's account"
METHODS = (
    Method(
        "reported",
        "As reported",
        "reported estimate",
        40,
        study="report",
        candidates="int_reported_candidates",
    ),
)
MARTS = (
    Mart("escapement", is_annual=True, cautions="int_escapement"),
    Mart("run_reconstruction", is_annual=True, cautions="int_runs"),
)

SOURCES_DISAGREE = question(
    "sources_disagree",
    "Two studies' intervals do not meet, and they differ by over 10%. Or the strata of "
    "`cwt_samples` hold far more fish than spawned",
    "Find which is wrong. Mend its records, or choose in `decisions`",
)
BELOW_COUNT = question(
    "below_count",
    "The estimate was below the fish that were counted, and is raised to them",
    "Check the count for jacks and repeats, and the removals' `in_estimate`",
)
WEIR_SEES_PART = question(
    "weir_sees_part",
    "A weir marked complete usually counts far fewer fish than other sources find",
    "Set `complete` to no if fish spawn below it or pass around it",
)
ANALYST_DECISION = note(
    "analyst_decision",
    "`decisions` overrides the recommended figure",
    "None needed. Delete the row to go back",
)
DECISION_NOT_FOLLOWED = question(
    "decision_not_followed",
    "The method in `decisions` has no estimate this year",
    "See its reason in `escapement_candidates`",
)
NO_STATED_ERROR = note(
    "no_stated_error",
    "A figure came without a standard error, or the samples to work one out",
    "Load the error or the sample size",
)
REPORTED_FROM_INDEX = note(
    "reported_from_index",
    "A reported estimate was itself expanded from an index. Or those that calibrate an index "
    "follow it almost exactly",
    "Set `from_index`, so that it calibrates nothing",
)
RIVAL_SERIES = question(
    "rival_series",
    "Another reported figure for the same fish, or the sum of their numbers at age, differs by "
    "over 10%",
    "Load only the series that you trust",
)
UNLIKE_OTHER_YEARS = question(
    "unlike_other_years",
    "A reported estimate is under a tenth of the least of eight or more other years, or over ten "
    "times the most",
    "Check its digits and unit. Leave a year that is not known blank",
)
SERIES_CHANGES = question(
    "series_changes",
    "The population's longest series lacks this year, so another fills it. Or a trend has a step "
    "where the method changes",
    "Load only one series before reading a trend",
)
REPLACES_SUMMARY = question(
    "replaces_summary",
    "Field records and a summary of the same year are far apart, or daily counts are far below "
    "the same days' periods",
    "Complete the records, or unload the wrong one",
)
TOTAL_BESIDE_PARTS = question(
    "total_beside_parts",
    "A row or a weir site is the total of the others, and is not added to them",
    "Delete it. If it holds other fish, rename it or add it to another row",
)
POSSIBLE_TOTAL = question(
    "possible_total",
    "A row, reach or member of a basin equals the sum of the others or is named as a total, and "
    "is added. Or tallied chops equal those listed singly, or every count of a tagging event is "
    "even",
    "Delete it if it is their total, or a tally of fish that are listed singly",
)
MEMBERS_WITHOUT_SPECIES = question(
    "members_without_species",
    "A basin's or aggregate's sum for a species leaves out members that have none",
    "Give `species` in `populations`",
)
TAKEN_OFF_TWICE = question(
    "taken_off_twice",
    "Fish are taken off an estimate from which their marks were taken already",
    "Set `in_estimate` to no, or delete the `other_stocks` row",
)
REMOVALS_TAKEN_AS_BELOW = question(
    "removals_taken_as_below",
    "A change in ratio takes removals with `in_estimate` no to be below the marking site",
    "Set it to yes for those above",
)
REMOVALS_TAKEN_AS_ABOVE_WEIR = question(
    "removals_taken_as_above_weir",
    "In a year with a weir and tagging, `in_estimate` yes is applied to both",
    "Choose the tagging estimate in `decisions` if the fish were taken below the weir",
)
IN_ESTIMATE_NOT_APPLIED = question(
    "in_estimate_not_applied",
    "A reported or survey estimate is of spawners, so nothing is taken off it. Or a catch of "
    "unknown size may be in a weir count",
    "Report it net of removals, and set `in_estimate` to no. Or give the count",
)
OTHER_STOCKS_NOT_APPLIED = question(
    "other_stocks_not_applied",
    "The year has other stocks, but no tagging estimate to take them off",
    "Take them off the count or report yourself",
)
SAMPLE_EXCEEDS_REMOVALS = question(
    "sample_exceeds_removals",
    "More fish were sampled from the catch or broodstock, or are in `landings`, than were removed",
    "Complete `removals`",
)
SPORT_CATCH_REPLACED = question(
    "sport_catch_replaced",
    "The sport catch that is used is very different from another source's",
    "Check that they cover the same water",
)
SPORT_CATCH_UNDERSTATED = question(
    "sport_catch_understated",
    "A partial creel survey found more fish than the figure that is used",
    "Mend the `sport` rows or the cards",
)
SPORT_BESIDE_CREEL = question(
    "sport_beside_creel",
    "`sport` rows of another site are far more than the creel found, and are added to it",
    "Delete them if they are the same fishery",
)
SPORT_SITE_REPLACED = question(
    "sport_site_replaced",
    "The creel estimate replaces `sport` rows of a site that it did not survey",
    "Give those rows another `kind`",
)
SPORT_CATCH_EXACT = note(
    "sport_catch_exact",
    "The sport catch has no SE, so the run's is too small",
    "Load `kept_se`, or more years of creel surveys",
)
CARDS_UNCORRECTED = question(
    "cards_uncorrected",
    "The sport catch is from harvest cards as reported",
    "Load a year with both cards and a creel survey",
)
