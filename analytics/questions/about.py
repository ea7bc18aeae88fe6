"""What this subject declares. `warehouse/loading/questions.py` asks these of the stored rows."""

from kype.analytics.cautions import question, standing_question

TITLE = "How the files were read"

UNUSED_COLUMNS = standing_question(
    "unused_columns",
    "A file has columns that Kype does not use, and cannot tell to be harmless",
    "Use them in a mapping, or list them under `ignore`",
)
DOUBTFUL_LAYOUT = standing_question(
    "doubtful_layout",
    "A column is used, but may not mean what Kype takes it to",
    "The question gives the line for a mapping",
)
DOUBTFUL_ROWS = question(
    "doubtful_rows",
    "A warning of the load is about rows that would change a figure",
    "The question gives the warning's remedy",
)
RUNNING_TOTALS = question(
    "running_totals",
    "A season's counts look like running totals, or hold their own total, and are added up",
    "Load each day's own count",
)
