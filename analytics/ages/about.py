"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question
from kype.analytics.declarations import Mart

TITLE = "Ages"
MARTS = (Mart("age_composition", is_annual=True), Mart("scale_agreement", is_annual=True))

FEW_AGED = note("few_aged", "Fewer than 30 fish were aged", "Use the intervals")
CATCH_AGES_FEW = note(
    "catch_ages_few",
    "Fewer than 30 of the catch were aged. Under 10, it takes the spawners' ages",
    "Age more of the catch",
)
JACKS_IN_AGES = question(
    "jacks_in_ages",
    "5% or more of a Chinook or coho sample is of age 2, yet it divides a number of adults",
    "Give lengths or `jack`, or leave jacks out of the summary",
)
AGES_UNUSUAL = question(
    "ages_unusual",
    "A quarter of the sample is of ages that four or more other years hardly have",
    "Give total ages, not winters at sea",
)
AGES_NOT_WEIGHTED = note(
    "ages_not_weighted",
    "The sample could not be weighted as the abundance was, or misses much of the season",
    "Age fish in every stratum and period",
)
AGES_SELECTIVE = question(
    "ages_selective",
    "The sample may not have the spawners' ages, as when it is of one sex",
    "Prefer another sample",
)
