"""The `status` and `reason` that stand beside every estimate."""

# A provisional figure is used like any other. `questions/settling.py` gives that status.
WHOLE = ("estimated", "provisional")


def status_of(has_figure: bool, reason: str | None) -> str:
    """A figure with a reason is partial: the reason says what it leaves out."""
    if not has_figure:
        return "not_estimable"
    return "partial" if reason else "estimated"


def one_reason(*reasons: str | None) -> str | None:
    """Those that are given, each once, as one text."""
    return " ".join(dict.fromkeys(filter(None, reasons))) or None
