"""The rows of a comparison of two builds, in words."""

from collections import Counter

from kype.warehouse.report.formats import counted, measure, number
from kype.warehouse.report.marts import Row


def tally(rows: list[Row]) -> str:
    count = Counter(row["change"] for row in rows)
    moved = counted(count["moved"], "headline figure") if count["moved"] else "no headline figure"
    others = [
        f"{count[change]:,} {'is' if count[change] == 1 else 'are'} {change}"
        for change in ("gone", "new")
        if count[change]
    ]
    return ", ".join([f"{moved} moved", *others])


def figure(row: Row, side: str, with_limits: bool) -> str:
    """With its method and status where they are part of the news."""
    estimate, lower, upper = (
        row[f"{name}_{side}"] for name in ("estimate", "ci_lower", "ci_upper")
    )
    if estimate is None:
        return ""
    show = measure if estimate < 1 else number  # rates and shares are fractions
    words = [show(estimate)]
    if with_limits and None not in (lower, upper) and lower < upper:
        words.append(f"({show(lower)} - {show(upper)})")
    if row["change"] == "moved" and row["method_before"] != row["method_after"]:
        words.append(row[f"method_{side}"] or "")
    if row[f"status_{side}"] in ("partial", "provisional"):
        words.append(row[f"status_{side}"])
    return " ".join(words)


def change(row: Row) -> str:
    before, after = row["estimate_before"], row["estimate_after"]
    if row["change"] != "moved":
        return str(row["change"])
    if abs(after - before) <= 1e-9 * (1 + before):
        news = [
            name for name in ("status", "method") if row[f"{name}_before"] != row[f"{name}_after"]
        ]
        return next(iter(news), "precision")
    return f"{after / before - 1:+.1%}" if before else "from 0"
