"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.cautions import note

TITLE = "Seasons"

SEASON_DECLARED_COMPLETE = note(
    "season_declared_complete",
    "The records look cut short, but are stated to be complete",
    "None needed, if the statement is right",
)
