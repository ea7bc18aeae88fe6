"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note, question

TITLE = "Seasons"

SEASON_DECLARED_COMPLETE = note(
    "season_declared_complete",
    "The records look cut short, but are stated to be complete",
    "None needed, if the statement is right",
)
START_MAY_BE_MISSED = question(
    "start_may_be_missed",
    "Marking and recovery both began at their peak, and no other year shows when the run starts",
    "Say in `seasons` whether the whole run was seen",
)
