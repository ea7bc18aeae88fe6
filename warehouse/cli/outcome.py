"""What a load did, in words."""

from kype.warehouse.cli.tables import format_table
from kype.warehouse.loading.load import Outcome
from kype.warehouse.loading.messages import WARNINGS_SHOWN, describe
from kype.warehouse.reading.problems import counted
from kype.warehouse.storage.ledger import holding, shown_path

_MOST_FILES_LISTED = 12


def outcome_text(outcome: Outcome, stored: bool, all_findings: bool) -> str:
    paragraphs = []
    if outcome.warnings.height:
        paragraphs.append(describe(outcome.warnings, None if all_findings else WARNINGS_SHOWN))
    if 0 < len(outcome.added) <= _MOST_FILES_LISTED:
        rows = [
            [str(it.load_id), shown_path(it.path), holding(it.record_types), f"{it.row_count:,}"]
            for it in outcome.added
        ]
        paragraphs.append(format_table(("Load", "File", "Records", "Rows"), rows, (0, 3)))
    return "\n\n".join([*paragraphs, _summary(outcome, stored)])


def _replaced(outcome: Outcome) -> list[str]:
    """Numbers, with the file's name wherever another file takes its place."""
    paths = {it.path for it in outcome.added}
    return [
        str(it.load_id) if it.path in paths else f"{it.load_id} ({shown_path(it.path)})"
        for it in outcome.replaced
    ]


def _summary(outcome: Outcome, stored: bool) -> str:
    records = [it for it in outcome.added if not it.is_suite]
    suites = [it for it in outcome.added if it.is_suite]
    rows = counted(sum(it.row_count for it in records), "row")
    files = counted(len(records), "file")
    sentences = []
    if suites:
        rules = counted(sum(it.row_count for it in suites), "rule")
        verb = "Remembered" if stored else "Read"
        sentences.append(f"{verb} {counted(len(suites), 'suite')}, with {rules} of your own.")
    if records:
        sentences.append(f"{'Loaded' if stored else 'No faults in'} {rows} from {files}.")
    if outcome.replaced:
        verb = "replaces" if stored else "would replace"
        sentences.append(f"This {verb} load {', '.join(_replaced(outcome))}.")
    if outcome.unchanged:
        sentences.append(
            f"Already loaded and unchanged: {counted(len(outcome.unchanged), 'file')}."
        )
    if outcome.warnings.height:
        kept = ", kept for marts.data_warnings" if stored else ""
        sentences.append(f"{counted(outcome.warnings.height, 'warning')}{kept}.")
    if not stored:
        sentences.append("Nothing was stored.")
    return " ".join(sentences) or "Nothing new to load."
