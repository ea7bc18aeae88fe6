"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart, Method

TITLE = "Carcass tagging"
METHODS = (
    Method(
        "jolly_seber",
        "Carcass tagging",
        "carcass-tagging estimate",
        30,
        study="carcasses",
        candidates="int_carcass_candidates",
    ),
)
MARTS = (Mart("carcass_estimates", cautions="est_carcasses"),)

CARCASS_STUDY_AS_TWO_EVENTS = question(
    "carcass_study_as_two_events",
    "Marks and recoveries come from the same surveys, as in carcass tagging",
    "Load them as `carcass_handlings`. If the fish were alive, name each event's `site`",
)
FEW_CARCASS_RECAPTURES = note(
    "few_carcass_recaptures",
    "Under 7 recaptures, or an upper limit near the prior's bound",
    "Quote the interval. Tag more carcasses",
)
SAMPLER_UNSETTLED = note(
    "sampler_unsettled",
    "The sampler's independent runs disagree",
    "Look in `carcass_periods` for a survey at odds with its neighbours, and compare `constant`",
)
JACKS_FROM_MEASURED_CARCASSES = note(
    "jacks_from_measured_carcasses",
    "Jacks are taken off unmeasured carcasses at their share of the measured",
    "Set `jack` on the chops",
)
CARCASS_TAGS_UNTRACED = question(
    "carcass_tags_untraced",
    "Over a fifth of recaptures cannot be traced to their release",
    "Load their `tag_id` or `batch_mark`",
)
RECAPTURES_NEVER_SEEN_AGAIN = question(
    "recaptures_never_seen_again",
    "Recaptures are recorded as put back, yet none was found again",
    "Set `removed` if they were chopped",
)
CARCASSES_WITHOUT_TAGS_OUT = question(
    "carcasses_without_tags_out",
    "Over a fifth of the carcasses were found in surveys, or reaches, that recaptured nothing",
    "Tag some in every survey and reach, and load every recapture",
)
CARCASS_SURVEYS_FAR_APART = question(
    "carcass_surveys_far_apart",
    "A gap near the peak is 2.5 times the usual",
    "Compare `weekly_net`, which leaves out what came and went unseen",
)
CARCASS_GROUPS_DIFFER = question(
    "carcass_groups_differ",
    "The sexes or sizes add up to more when estimated apart",
    "Consider their sum, and load it in `reported_escapements`",
)
CARCASS_CHOPS_MISSING = question(
    "carcass_chops_missing",
    "No untagged carcass was chopped, though a fifth or more usually are. Or the chops stop in "
    "mid-season",
    "Load the chops",
)
COMPARISON_ONLY = note("comparison_only", "A Schnabel or Schaefer figure", "Use the weekly model")
