"""The one judge of a total that stands beside its parts, by its name and by its size.

The patterns for names ignore case, and read alike in Python, polars and DuckDB:

    re.search(THE_WHOLE, name)
    pl.col("site").str.contains(THE_WHOLE)
    f"regexp_matches(site, '{THE_WHOLE}')"     in a check
    {{ names_the_whole('site') }}              in a model

For sizes, `sum_of_the_others` finds a total among rows or series, and `sum_of_the_others_sql` does
so in a check. `is_the_sum` allows for rounding, so use it only where a name points to a total too.
"""

from collections.abc import Sequence

_TOTAL = "(sub)?totals?|combined"
_ALL = "all|overall|pooled"
_PARTS = (
    "ages|areas|banks|catch|count|districts|fisheries|gears?|harvest|kinds|locations|removals|"
    "rivers|sections|sites|stations|stocks|streams|weirs|zones"
)
_MANY_DAYS = r"grand|week|weekly|month|monthly|season|annual|year|yearly|running|\d{4}"

# A name that can only mean all the parts together: "All areas", "Both", "Grand total".
THE_WHOLE = (
    f"(?i)^((grand|season|annual|year|daily) )?({_ALL}|totals?|combined|both|sum)( ({_PARTS}))?$"
)
# A name that says that some parts were added up: "Zones 1-5 subtotal".
A_SUM = rf"(?i)\b({_TOTAL})\b"
# A name that may be a total's or a place's, so that its size must tell: "Whole river".
MAYBE_A_TOTAL = rf"(?i)\b({_TOTAL}|{_ALL}|whole|entire)\b"
# The label of a sheet's own line of totals, and of one that covers more than the day on its line.
TOTAL_LABEL = rf"(?i)^(({_MANY_DAYS}|sub|day|daily)[ -]?)?totals?\s*:?$"
TOTAL_OF_MANY_DAYS = f"(?i)^({_MANY_DAYS}).*total"

# Smaller counts add up to one another by chance.
FEWEST_FISH = 20
_ROUNDING, _EXACT = 0.005, 1e-9


def is_the_sum(stated: float, summed: float) -> bool:
    """Whether a stated total is the sum of its parts, which may each have been rounded.

    >>> is_the_sum(1000, 998), is_the_sum(1000, 990)
    (True, False)
    """
    return abs(stated - summed) <= _ROUNDING * summed


def sum_of_the_others(
    rows: Sequence[Sequence[float]], fewest: float = FEWEST_FISH, rounding: float = 0
) -> int | None:
    """The position of the row that is the sum of two or more others in every column, if any is.

    A row is one place's or group's numbers, and the first is its count of fish. For a series, give
    its total and then its days, or sums that stand for them. `rounding` is in fish.

    >>> sum_of_the_others([(30, 10, 20), (75, 15, 60), (45, 5, 40)])
    1
    >>> sum_of_the_others([(30, 10, 20), (75, 20, 55), (45, 5, 40)])
    """
    if sum(row[0] != 0 for row in rows) < 3:
        return None
    sums = [sum(column) for column in zip(*rows, strict=True)]
    for position, row in enumerate(rows):
        if row[0] >= fewest and all(
            abs(2 * own - of_all) <= rounding + _EXACT * abs(own)
            for own, of_all in zip(row, sums, strict=True)
        ):
            return position
    return None


def sum_of_the_others_sql(columns: Sequence[str], window: str, fewest: float = FEWEST_FISH) -> str:
    """`sum_of_the_others` as a condition for `qualify`, on the rows of a named window."""
    fish = columns[0]
    is_half = (f"abs(2 * {it} - sum({it}) over {window}) <= {_EXACT} * abs({it})" for it in columns)
    has_parts = f"count(*) filter ({fish} <> 0) over {window} > 2"
    return f"({fish} >= {fewest} and {has_parts} and {' and '.join(is_half)})"


def is_distinctive(count: float | None) -> bool:
    """Whether two sources are unlikely to give this very number by chance, or by rounding."""
    return count is not None and count > 100 and count % 50 != 0
