"""The error that reaches the user as a message, without a traceback."""

import errno
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

_FINDING = {
    **dict.fromkeys(("check_name", "file", "source_sheet"), str),
    "source_row": int,
    **dict.fromkeys(("column_name", "value", "problem", "remedy"), str),
}


class KypeError(Exception):
    """Something the user can mend. The message says where, what and how."""

    errors: "pl.DataFrame | None" = None  # a refused load's faults, with their working columns

    @property
    def findings(self) -> "pl.DataFrame":
        """A row for each fault in the records, and none if the trouble lay elsewhere."""
        import polars as pl

        return pl.DataFrame(schema=_FINDING) if self.errors is None else self.errors[[*_FINDING]]


class UsageError(KypeError):
    """Arguments that make no sense together. A command exits with status 2."""


# DuckDB's words for a file that is cut short or whose contents have changed under it. They are
# looked for in text, since the error may have come by way of dbt.
_DAMAGE = ("Corrupt database file", "Could not read enough bytes")
DAMAGED = (
    "is damaged or incomplete, and was left as it is. If it is still being copied or "
    "synchronised, wait for that to end. Otherwise restore it from a backup, or move it aside and "
    "give your files to `kype run` again."
)


def tells_of_damage(error: BaseException) -> bool:
    return any(words in str(error) for words in _DAMAGE)


def explain(error: BaseException) -> str:
    """Any failure, as the user is told of it."""
    # These two can strike in any step, which then words them as its own failure.
    if tells_of_damage(error):
        return f"The warehouse {DAMAGED}"
    if "Out of Memory Error" in str(error):
        return (
            "DuckDB ran out of the memory that it is allowed, and nothing was changed. "
            "Set KYPE_MEMORY_LIMIT higher, such as 8GB, and try again."
        )
    if isinstance(error, KypeError):
        return str(error)
    if getattr(error, "errno", None) == errno.ENOSPC or "No space left" in str(error):
        return "The disk is full, and nothing was changed. Free some space and try again."
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}. Nothing was changed."
    return (
        f"Kype stopped, and the warehouse is as it was: {type(error).__name__}: {error}\n"
        "If the cause is not plain from that, set KYPE_DEBUG=1 to see where it happened."
    )
