"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart

TITLE = "Origin and coded-wire tags"
MARTS = (
    Mart("origin_composition", is_annual=True, cautions="int_origin_years"),
    Mart("cwt_contributions", is_annual=True, cautions="int_tag_contributions"),
)

FEW_EXAMINED = note(
    "few_examined",
    "Under 20 fish were examined for origin, or females for spawning. Or under ten of the "
    "broodstock or catch",
    "Use the intervals",
)
CLIPS_AND_TAGS_DISAGREE = question(
    "clips_and_tags_disagree",
    "The two hatchery shares differ by over 10%, and by more than chance. Or the tags expand to "
    "more fish than they were sampled from",
    "Check the clip rate, and `released` and `tagged`. Look for releases without tags, or heads "
    "whose wire was missed",
)
ORIGIN_SAMPLES_DISAGREE = question(
    "origin_samples_disagree",
    "Another sample or a report gives a hatchery share over 10 points away, and beyond chance",
    "Find which sample is selective, and unload it or mend it",
)
ORIGIN_FROM_PART_OF_RUN = question(
    "origin_from_part_of_run",
    "Origin at a weir or tower was recorded while under 90% of the spawners passed. Or the strata "
    "of `cwt_samples` hold far fewer than spawned",
    "Examine fish all season, or examine carcasses",
)
UNKNOWN_MAY_MEAN_NO = question(
    "unknown_may_mean_no",
    "Every fish is yes or unknown for a clip, wire, otolith mark, hatchery origin or dying "
    "unspawned, and over 15% are unknown",
    "Write no for those that were examined and lacked it",
)
ONLY_MARKED_FISH = question(
    "only_marked_fish",
    "All of 30 or more spawners have a clip or wire, as in a list of heads",
    "Load the other fish that were examined",
)
UNTAGGED_RELEASES_UNSEEN = question(
    "untagged_releases_unseen",
    "The share is from tags, which miss releases that have none",
    "Load a clip rate, if one rate holds",
)
ORIGIN_AS_RECORDED = question(
    "origin_as_recorded",
    "Some hatchery fish are unclipped, yet `origin` is taken at its word",
    "If it was judged by the fin, write clipped and unclipped",
)
ORIGIN_WEIGHTED_BY_SEX = note(
    "origin_weighted_by_sex", "One sex was sampled more than the other, which is corrected"
)
ORIGIN_AFTER_REMOVALS = note(
    "origin_after_removals",
    "Removals of known origin were taken off the fish examined",
    "Check their `in_estimate`",
)
ORIGIN_BEFORE_REMOVALS = question(
    "origin_before_removals",
    "Fish were examined at tagging, and others were taken afterwards",
    "Examine carcasses, or give the removals an origin",
)
SPAWNED_LEFT_BLANK = question(
    "spawned_left_blank",
    "Only unspawned females have a condition, so no mortality is given",
    "Write yes for those that spawned",
)
NO_SPAWNERS_TO_DIVIDE = note(
    "no_spawners_to_divide", "The year has a hatchery share and no escapement", "Load one"
)
TAG_LISTS_SET_ASIDE = question(
    "tag_lists_set_aside",
    "Both fish records and lists of heads give a year's codes; the fish are used",
    "Unload one",
)
REMOVALS_OF_UNKNOWN_ORIGIN = question(
    "removals_of_unknown_origin",
    "A large catch is taken to have had the spawners' hatchery share. Or pNOB is from under 90% "
    "of the broodstock",
    "Give it an `origin`, or load its samples' clips",
)
AGES_OF_BOTH_ORIGINS = note(
    "ages_of_both_origins",
    "Natural-origin recruits take the ages of all fish",
    "Record the clip of each fish that is aged",
)
HATCHERY_FISH_IN_RECRUITS = question(
    "hatchery_fish_in_recruits",
    "Hatchery fish are known, but under half of the years have a share",
    "Load more years' shares, or a clip rate",
)
