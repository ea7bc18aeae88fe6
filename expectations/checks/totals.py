"""A row that is the total of others, in the record types whose places are added up.

Removals and other stocks are not here, nor is a weir of one species: the year's account leaves
their totals out.
"""

from typing import NamedTuple

from kype.analytics.totals import THE_WHOLE, sum_of_the_others_sql
from kype.expectations.definition import Check, Severity


class Added(NamedTuple):
    place: str  # the column that names a part
    whole: str  # the other columns that parts of one sum share
    fish: str | None = None  # the count, where a total is likely enough to be known by its size


_ADDED = {
    "harvest_cards": Added("area", "run_year", "harvest"),
    "recovery_summaries": Added("site", "run_year, source", "inspected"),
    "landings": Added("site", "date"),
    "tagging_days": Added("site", "date"),
    "creel_counts": Added("site", "date, area, angler_type"),
    "passage_counts": Added("site", "run_year"),
}


class Daily(NamedTuple):
    """Places that are counted through a season, so that their days show a total or a copy."""

    place: str
    fish: str
    whole: str = "run_year"
    applies: str = "true"
    severity: Severity = Severity.ERROR


_SEEN = " + ".join(f"coalesce({name}, 0)" for name in ("live", "dead", "redds", "new_redds"))
# A whole stream may be listed beside its reaches, for an index of its own.
_VISITS = Daily("reach_id", _SEEN, severity=Severity.WARNING)
_NET = "if(direction = 'down', -abs(count), count)"
# Counts of all species together do not pass through the account's own handling of totals.
_IS_MIXED = "(population, run_year) in (select (population, run_year) from species_samples)"
_DAILY = {
    "weir_counts": (Daily("site", _NET, applies=_IS_MIXED),),
    "passage_counts": (Daily("site", _NET), Daily("bank", _NET, "run_year, site")),
    "surveys": (_VISITS,),
}


def checks_of(record_type: str) -> tuple[Check, ...]:
    checks = []
    if added := _ADDED.get(record_type):
        checks += [_named(record_type, added)]
        checks += [_by_size(record_type, added, added.fish)] if added.fish else []
    checks += [_by_days(record_type, daily) for daily in _DAILY.get(record_type, ())]
    # The sites of a count that are alike get a caution.
    checks += [_copied(record_type, _VISITS)] if record_type == "surveys" else []
    return tuple(checks)


def _seasons(record_type: str, daily: Daily) -> str:
    """Each place's season as three sums, which two seasons share only if their days are alike."""
    return f"""
        select population, {daily.whole}, {daily.place} as place, min(record_id) as record_id,
            sum(counted) as fish, sum(counted * day) as by_day,
            sum(counted * day * day) as by_day_squared, count(distinct day) as days
        from (
            select *, ({daily.fish})::double as counted,
                (date - make_date(run_year::int, 1, 1))::double as day
            from {record_type}
        )
        where counted <> 0 group by all
    """


def _by_days(record_type: str, daily: Daily) -> Check:
    is_total = sum_of_the_others_sql(["fish", "by_day", "by_day_squared"], "parts")
    return Check(
        f"{daily.place.removesuffix('_id')}_adds_up_the_others",
        daily.severity,
        daily.place,
        f"""
        with totals as (
            from ({_seasons(record_type, daily)})
            window parts as (partition by population, {daily.whole})
            qualify days >= 5 and {is_total}
        )
        select record_id, place as value,
            'the counts of ' || run_year || ' at ' || coalesce(place, 'no named {daily.place}')
            || ' equal the sum of the others day by day, and would be added to them' as problem
        from totals where {daily.applies}
        """,
        "Delete the total, or leave it out with skip in a mapping.",
    )


def _copied(record_type: str, daily: Daily) -> Check:
    return Check(
        "same_counts_in_two_places",
        Severity.WARNING,
        daily.place,
        f"""
        select max(record_id) as record_id, arg_max(place, record_id) as value,
            min(record_id) as other_record_id,
            arg_max(place, record_id) || ' has the same counts as ' || arg_min(place, record_id)
            || ' all through ' || run_year || ', and both are counted' as problem
        from ({_seasons(record_type, daily)}) where fish >= 50 and days >= 5
        group by population, {daily.whole}, fish, by_day, by_day_squared having count(*) > 1
        """,
        "If they are one place under two names, delete one.",
    )


def _named(record_type: str, added: Added) -> Check:
    place = added.place
    return Check(
        "total_beside_its_parts",
        Severity.ERROR,
        place,
        f"""
        with named as (
            select *, regexp_matches({place}, '{THE_WHOLE}') as is_total
            from {record_type}
        )
        select min(record_id) filter (is_total) as record_id,
            min({place}) filter (is_total) as value,
            min(record_id) filter (not is_total) as other_record_id,
            '{place} "' || value || '" looks like the total of the others, and would be added '
            || 'to them' as problem
        from named group by population, {added.whole}
        having bool_or(is_total) and not bool_and(is_total)
        """,
        "Delete the total. If it is a place of its own, rename it.",
    )


def _by_size(record_type: str, added: Added, count: str) -> Check:
    place = added.place
    return Check(
        "may_be_a_total",
        Severity.WARNING,
        place,
        f"""
        select record_id, {place} as value,
            'its ' || {count} || ' fish equal the sum of the other rows, and are added to them'
            as problem
        from {record_type} window parts as (partition by population, {added.whole})
        qualify {sum_of_the_others_sql([count], "parts")}
        """,
        "If it is their total, delete it.",
    )
