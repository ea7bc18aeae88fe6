"""What this subject declares: see analytics/declarations.py."""

from functools import partial

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Counts, Mart, Method

TITLE = "Mark-recapture"
_tagging = partial(
    Method,
    study="tagging",
    candidates="int_mark_recapture_candidates",
    counts=Counts.PAST_THE_MARKING_SITE,
)
METHODS = (
    _tagging(
        "pooled",
        "Pooled Petersen",
        "pooled mark-recapture estimate",
        10,
        aliases=("chapman", "petersen"),
    ),
    _tagging("by_sex", "Petersen by sex", "mark-recapture estimate by sex", 11),
    _tagging("by_size", "Petersen by size", "mark-recapture estimate by size", 12),
    _tagging(
        "by_sex_size", "Petersen by sex and size", "mark-recapture estimate by sex and size", 13
    ),
    _tagging("darroch_time", "Darroch by time", "Darroch estimate by time", 14),
    _tagging("darroch_area", "Darroch by area", "Darroch estimate by area", 15),
    _tagging("darroch", "Darroch", "Darroch estimate", 16),
    _tagging("selectivity_adjusted", "Selectivity-adjusted", "selectivity-adjusted estimate", 17),
    _tagging(
        "change_in_ratio",
        "Change in ratio",
        "change-in-ratio estimate",
        18,
        counts=Counts.BEFORE_THE_CATCH,
    ),
)
MARTS = (
    Mart("mark_recapture", is_annual=True, cautions="est_mark_recapture"),
    Mart("mark_recapture_weeks", is_annual=True),
    Mart("assumption_tests", is_annual=True),
    Mart("recovery_sites", is_annual=True),
)

FEW_RECAPTURES = note(
    "few_recaptures",
    "Fewer than 7 tags were recovered, so the estimate is likely too low",
    "Use the interval. `kype plan` sizes the next study",
)
NO_USABLE_ERROR = question(
    "no_usable_error",
    "Every fish inspected was marked, or every mark found",
    "Check that unmarked fish were loaded",
)
SEASON_MAY_BE_OPEN = question(
    "season_may_be_open",
    "Recoveries end near their peak",
    "Say in `seasons` whether the work is over",
)
INSPECTED_TWICE = question(
    "inspected_twice",
    "Tags were found more than once, so unmarked carcasses probably were too",
    "Delete the repeats, or chop carcasses once inspected",
)
SEEN_AT_MARKING_SITE = question(
    "seen_at_marking_site",
    "Recaptures at a marking site count as neither inspected nor recaptured",
    "Set their `source` to `marking_site`",
)
QUICK_RECAPTURES = question(
    "quick_recaptures",
    "A cluster of tags was found within two days of marking",
    "Set `source` to `marking_site` if they were seen there",
)
TAGS_WITHOUT_MARKS = question(
    "tags_without_marks",
    "A tenth or more of the tags found are not in `marks`",
    "Load the missing marks, correct the tags, or set `marked` to no for another study's",
)
UNMARKED_FISH_MISSING = question(
    "unmarked_fish_missing",
    "A week, sub-basin or site has many recaptures and no unmarked fish",
    "Load them. Leave out tags that were only handed in",
)
MARK_STATUS_UNKNOWN = question(
    "mark_status_unknown",
    "A fifth or more of the carcasses are of unknown mark status",
    "Write `unknown` for every carcass in that state, even one that shows a tag",
)
MARKED_FISH_DEAD = question(
    "marked_fish_dead",
    "2% or more of the fish in `marks` are dead by their `condition`",
    "Move them to `removals`",
)
SUMMARY_IN_DOUBT = question(
    "summary_in_doubt",
    "A summary's classes add up to more than its row for all, or its sizes have a gap of over 100 "
    "mm",
    "Correct the rows, or add the class, with zeros if it had no fish",
)
JACKS_AMONG_ADULTS = question(
    "jacks_among_adults",
    "Carcasses that could be jacks were not measured, 5% of the aged are of age 2, or a summary's "
    "row for all holds its jacks",
    "Give lengths and `adult_min_length_mm`, or `jack`",
)
MANY_JACKS = question(
    "many_jacks",
    "Most fish, or far more than usual or than in the other event, were set aside as jacks",
    "Check `length_type` and `adult_min_length_mm`",
)
LENGTHS_UNCONVERTED = question(
    "lengths_unconverted",
    "Lengths cannot be turned into fork length, so jacks may count as adults",
    "Load `length_conversions`",
)
NO_SAMPLING_RATE = question(
    "no_sampling_rate",
    "Only the marks seen elsewhere were taken off, not those that they stand for",
    "Load `sampling_rates`",
)
SAMPLE_EXCEEDS_TOTAL = question(
    "sample_exceeds_total",
    "A total in `sampling_rates` is under the fish inspected there. Or more coded-wire tags are "
    "listed than their sample had heads",
    "Correct the total, or delete the repeats",
)
WEIR_FISH_IN_ESTIMATE = note(
    "weir_fish_in_estimate",
    "Tags seen at a weir were found again above it, so its count is not added",
)
UNEVEN_SAMPLING = question(
    "uneven_sampling",
    "Tests suggest that the pooled estimate is biased",
    "Compare the stratified estimates in `mark_recapture`",
)
FINER_SIZE_CLASSES = question(
    "finer_size_classes",
    "Finer size classes would move the estimate",
    "Set `size_breaks_mm` as the sentence says",
)
LARGE_SELECTIVITY_CORRECTION = question(
    "large_selectivity_correction",
    "The adjusted estimate is over 1.5 times the pooled one, or under two thirds of it",
    "Look at `capture_chances`. Catch more of the fish that are being missed",
)
SELECTIVITY_FROM_FEW_FISH = note(
    "selectivity_from_few_fish",
    "Most fish of one event have no length or sex, and are taken to be like those that do",
    "Load the measurements, or `length_conversions`",
)
THIN_STRATUM = note(
    "thin_stratum",
    "A stratified estimate has too few recaptures or classes to be recommended",
    "Use another method",
)
DARROCH_UNSTEADY = note(
    "darroch_unsteady",
    "A Darroch fit rests on thin or merged strata, fits poorly, or is very imprecise",
    "Compare it with the pooled estimate, or define the strata yourself",
)
SEXES_FROM_CARCASSES = note(
    "sexes_from_carcasses",
    "A change in ratio takes its last sex ratio from carcasses",
    "Use a weir's, if there is one",
)
ROUGH_P_VALUE = note(
    "rough_p_value", "A test has an expected count under 5", "Do not lean on its p-value"
)
