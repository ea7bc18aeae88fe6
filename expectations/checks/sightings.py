"""What must hold of things seen one by one, and of the visits that they add up to."""

from kype.expectations.definition import Check, Severity

_TALLIED = "coalesce(live, dead, redds, new_redds) is not null"
_IS_LIVE, _IS_DEAD = "kind = 'live' or live is not null", "kind = 'dead' or dead is not null"
_IS_REDD = "kind = 'redd' or coalesce(redds, new_redds) is not null"

SIGHTINGS = (
    Check(
        "sighting_of_nothing",
        Severity.ERROR,
        "kind",
        f"""
        select record_id, null as value, 'the row does not say what was seen' as problem
        from sightings where kind is null and count <> 0 and not ({_TALLIED})
        """,
        "Set kind to live, dead or redd, or to none for a visit on which nothing was seen.",
    ),
    Check(
        "sighting_given_two_ways",
        Severity.ERROR,
        "kind",
        f"""
        select record_id, kind as value,
            'the row has a kind, and also a number under live, dead, redds or new_redds' as problem
        from sightings where kind <> 'none' and {_TALLIED}
            and (kind = 'live' and live is not null or kind = 'dead' and dead is not null
                or kind = 'redd' and coalesce(redds, new_redds) is not null)
        """,
        "Use kind and count, or those columns. Leave the others out with ignore in a mapping.",
    ),
    Check(
        "jack_beside_a_tally",
        Severity.ERROR,
        "jack",
        """
        select record_id, 'yes' as value,
            'jack is yes, so all ' || (coalesce(live, 0) + coalesce(dead, 0))
            || ' fish of the row would be left out' as problem
        from sightings where jack and coalesce(live, 0) + coalesce(dead, 0) > 1
        """,
        "If the column counts jacks beside the adults, leave it out with ignore in a mapping. "
        "Otherwise give the row a kind and a count.",
    ),
    Check(
        "redd_id_on_a_group",
        Severity.ERROR,
        "redd_id",
        """
        select record_id, redd_id as value,
            'redd ' || redd_id || ' is one redd, but the row counts ' || count as problem
        from sightings where kind = 'redd' and redd_id is not null and count > 1
        """,
        "Give each numbered redd its own row. Fish on a redd go under live.",
    ),
    Check(
        "redd_in_two_reaches",
        Severity.WARNING,
        "redd_id",
        """
        with redds as (
            select population, run_year, redd_id, count(distinct reach_id) as reaches,
                min(record_id) as other_record_id,
                arg_max(record_id, reach_id) as last_reach, arg_min(record_id, reach_id) as first
            from sightings where kind = 'redd' and redd_id is not null group by all
        )
        select last_reach as record_id, first as other_record_id, redd_id as value,
            'redd ' || redd_id || ' is in two reaches, and counts as new in each' as problem
        from redds
        -- Where many numbers are shared, each reach is numbered from 1.
        qualify reaches > 1
            and avg((reaches > 1)::int) over (partition by population, run_year) < 0.1
        """,
        "If it is one redd, correct the reach.",
    ),
    Check(
        "visit_counted_twice",
        Severity.ERROR,
        "date",
        f"""
        with seen as (
            select population, reach_id, date, min(record_id) as record_id,
                bool_or({_IS_LIVE}) as saw_live, bool_or({_IS_DEAD}) as saw_dead,
                bool_or({_IS_REDD}) as saw_redds
            from sightings group by all
        )
        select seen.record_id, date as value, visit.record_id as other_record_id,
            'reach ' || reach_id || ' has both sightings and a count of them on ' || date as problem
        from seen join surveys visit using (population, reach_id, date)
        where usable and (saw_live and live > 0 or saw_dead and dead > 0
            or saw_redds and greatest(redds, new_redds) > 0)
        """,
        "Keep one of the two. A list of visits needs only the reach and the date.",
    ),
)
