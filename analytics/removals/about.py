"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import question

TITLE = "Removals"

REMOVAL_REPEATED = question(
    "removal_repeated",
    "Two rows are alike in site and count, or a kind that names angling stands beside the creel "
    "or cards, and both are added",
    "Delete one, or tell them apart by `site`",
)
REMOVAL_IN_DOUBT = question(
    "removal_in_doubt",
    "A row's kind or site speaks of the ocean or of fish released, yet it counts as taken from "
    "the terminal run",
    "Give it the kind `ocean`, or delete fish that lived",
)
JACKS_IN_REMOVALS = question(
    "jacks_in_removals",
    "Chinook or coho of age 2 or less, or a row whose kind or site names jacks, are left out as "
    "jacks",
    "Set `jack` to yes or no",
)
REMOVALS_ABSENT = question(
    "removals_absent",
    "A kind or site of removal, or an age of ocean harvest, that most years have is missing",
    "Load it, with a count of 0 if there was none",
)
