"""What must hold between tagged fish, their detections and their fates."""

from kype.expectations.definition import Check, Severity

_NEVER_RELEASED = """
    select min(record_id) as record_id, tag_id as value,
        'transmitter ' || tag_id || ' was not released in run year ' || run_year as problem
    from {records} anti join telemetry_tags using (population, run_year, tag_id)
    group by population, run_year, tag_id
"""


def _unknown_reach(records: str, condition: str = "true") -> Check:
    return Check(
        "unknown_reach",
        Severity.WARNING,
        "reach_id",
        f"""
        select min(record_id) as record_id, reach_id as value,
            'reach ' || reach_id || ' is not among the reaches of ' || population
            || ', so its habitat is unknown' as problem
        from {records} anti join reaches using (population, reach_id)
        where reach_id is not null and {condition} group by population, reach_id
        """,
        "Correct the reach, add it to reaches, or give the habitat in telemetry_fates.",
    )


TAGS = (
    Check(
        "transmitter_on_two_fish",
        Severity.ERROR,
        "tag_id",
        """
        select record_id, tag_id as value,
            min(record_id) over (partition by population, run_year, tag_id) as other_record_id,
            'transmitter ' || tag_id || ' was already released in this run' as problem
        from telemetry_tags qualify record_id > other_record_id
        """,
        "Delete the row if it is the same fish. If the transmitter was used again, add a letter to "
        "the second tag_id, as in 41B. The detections can stay as they are.",
    ),
)

DETECTIONS = (
    Check(
        "detection_of_unknown_tag",
        Severity.WARNING,
        "tag_id",
        _NEVER_RELEASED.format(records="telemetry_detections"),
        "Correct the tag or add it to telemetry_tags. Until then its detections are not used.",
    ),
    Check(
        "detected_before_release",
        Severity.ERROR,
        "date",
        """
        select heard.record_id, heard.date as value, tagged.record_id as other_record_id,
            'transmitter ' || tag_id || ' was heard on ' || heard.date
            || ', before its release on ' || tagged.date as problem
        from telemetry_detections heard
        join telemetry_tags tagged using (population, run_year, tag_id)
        where heard.date < tagged.date
        """,
        "Correct one of the dates, or delete the detection if it was a test of the tag.",
    ),
    # A mortality signal can come from a fish at rest, so only a move elsewhere is doubted.
    Check(
        "heard_alive_after_death",
        Severity.WARNING,
        "alive",
        """
        with deaths as (
            select population, run_year, tag_id, max(date) as died,
                arg_max(reach_id, date) as died_in, arg_max(record_id, date) as other_record_id
            from telemetry_detections where not alive group by all
        ),
        lives as (
            select population, run_year, tag_id, died, other_record_id, min(date) as date,
                arg_min(record_id, date) as record_id
            from telemetry_detections join deaths using (population, run_year, tag_id)
            where alive and date > died + 7 and reach_id is distinct from died_in group by all
        )
        select record_id, other_record_id, tag_id as value,
            'transmitter ' || tag_id || ' was heard alive on ' || date || ', after its mortality '
            || 'signal on ' || died || ' in another reach, and counts as the same fish' as problem
        from lives where not exists (
            from telemetry_tags again
            where again.population = lives.population and again.run_year = lives.run_year
                and regexp_extract(again.tag_id, '^(.*[0-9])[-_ ]?[A-Z]$', 1) = lives.tag_id
                and again.date <= lives.date
        )
        """,
        "If it was used again, add the second fish to telemetry_tags with a letter, as in 41B.",
    ),
    _unknown_reach(
        "(from telemetry_detections anti join (from telemetry_fates where habitat is not null) "
        "using (population, run_year, tag_id))"
    ),
)

FATES = (
    Check(
        "fate_of_unknown_tag",
        Severity.ERROR,
        "tag_id",
        _NEVER_RELEASED.format(records="telemetry_fates"),
        "Correct the tag or the run year, or add the fish to telemetry_tags.",
    ),
    _unknown_reach("telemetry_fates", "habitat is null"),
)
