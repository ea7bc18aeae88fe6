"""Slips in the numbers of redds, each of which makes two redds of one, or one of two."""

from kype.expectations.definition import Check, Severity

# Without leading zeros, or what parts a letter from a digit, and with 0 for an O among digits.
_PLAIN = r"""
    regexp_replace(
        regexp_replace(
            regexp_replace(redd_id, '([0-9])O', '\10', 'g'), '([A-Z]|^)[ #_-]+', '\1', 'g'
        ),
        '(^|[^0-9.])0+([0-9])', '\1\2', 'g'
    )
"""

REDD_NUMBERS = (
    Check(
        "redd_written_two_ways",
        Severity.WARNING,
        "redd_id",
        f"""
        with redds as (
            select population, run_year, reach_id, redd_id, min(record_id) as record_id
            from sightings where kind = 'redd' and redd_id is not null group by all
        )
        select record_id, redd_id as value, first(record_id) over alike as other_record_id,
            'redd ' || redd_id || ' looks like redd ' || first(redd_id) over alike
            || ', but counts as another' as problem
        from redds
        window alike as (partition by population, run_year, reach_id, {_PLAIN} order by record_id)
        qualify row_number() over alike > 1
        """,
        "If they are one redd, write its number one way.",
    ),
    Check(
        "redd_new_twice",
        Severity.WARNING,
        "redd_id",
        """
        select arg_max(record_id, date) as record_id, arg_min(record_id, date) as other_record_id,
            redd_id as value,
            'redd ' || redd_id || ' is called new on ' || count(distinct date)
            || ' visits, but counts as one redd' as problem
        from sightings where kind = 'redd' and redd_id is not null and "new"
        group by population, run_year, reach_id, redd_id having count(distinct date) > 1
        """,
        "If each visit numbers its redds from 1, join the date to the number in a mapping (--map).",
    ),
)
