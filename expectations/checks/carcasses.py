"""What must hold within a carcass's history, and among a survey's counts."""

from kype.analytics.carcasses.about import FEWEST_CHOPS, FEWEST_DAYS_ALIKE
from kype.analytics.totals import THE_WHOLE, sum_of_the_others_sql
from kype.expectations.definition import Check, Severity

_TAGGINGS = """
    select population, run_year, tag_id, min(date) as tagged_on,
        arg_min(record_id, (date, record_id)) as other_record_id
    from carcass_handlings where tag_id is not null and event in ('tagged', 'released') group by all
"""

HANDLINGS = (
    Check(
        "tag_on_a_group",
        Severity.ERROR,
        "tag_id",
        """
        select record_id, tag_id as value,
            'tag ' || tag_id || ' is one carcass, but the row counts ' || count as problem
        from carcass_handlings where tag_id is not null and count <> 1
        """,
        "Give each tagged carcass its own row, or move a shared mark to batch_mark.",
    ),
    Check(
        "tag_on_two_fish",
        Severity.ERROR,
        "tag_id",
        f"""
        select record_id, tag_id as value, other_record_id,
            'tag ' || tag_id || ' was already put on a carcass on ' || tagged_on as problem
        from carcass_handlings join ({_TAGGINGS}) using (population, run_year, tag_id)
        where event = 'tagged' and record_id <> other_record_id
        """,
        "If it is the same carcass, set event to recaptured; otherwise correct the tag.",
    ),
    Check(
        "tag_is_a_placeholder",
        Severity.ERROR,
        "tag_id",
        f"""
        select min(record_id) as record_id, tag_id as value,
            'tag ' || tag_id || ' is on ' || count(*) || ' rows from here on but was never put on, '
            || 'and each would count as a recapture' as problem
        from carcass_handlings anti join ({_TAGGINGS}) using (population, run_year, tag_id)
        where tag_id is not null and event = 'chopped'
        group by population, run_year, tag_id having count(*) > 2
        """,
        "If it means no tag, leave tag_id blank.",
    ),
    Check(
        "more_recaptures_than_marks",
        Severity.ERROR,
        "event",
        """
        with years as (
            select population, run_year, max(record_id) as record_id,
                coalesce(sum(count) filter (event <> 'chopped' and not removed), 0) as put_back,
                sum(count) filter (
                    event = 'recaptured' or event = 'chopped' and tag_id is not null
                ) as found
            from carcass_handlings group by all
        )
        select record_id, found as value,
            population || ' ' || run_year || ' has more recaptures (' || found
            || ') than carcasses put back with a tag (' || put_back || ')' as problem
        from years where found > put_back
        """,
        "Load the year's taggings with these files. Leave tag_id blank on an untagged chop.",
    ),
    Check(
        "recapture_without_marking_row",
        Severity.WARNING,
        "tag_id",
        f"""
        select record_id, tag_id as value, other_record_id,
            'tag ' || tag_id || coalesce(' was not put on until ' || tagged_on, ' was never put on')
            || '; the carcass counts as a recapture from an unknown survey' as problem
        from carcass_handlings left join ({_TAGGINGS}) using (population, run_year, tag_id)
        where tag_id is not null and coalesce(date < tagged_on, true)
        """,
        "Check the tag and the dates. If the carcass had no tag, leave tag_id blank.",
    ),
    Check(
        "found_after_chopping",
        Severity.WARNING,
        "tag_id",
        f"""
        with chops as (
            select population, run_year, tag_id, min(date) as chopped_on,
                arg_min(record_id, (date, record_id)) as other_record_id
            from carcass_handlings join ({_TAGGINGS}) using (population, run_year, tag_id)
            where (event = 'chopped' or removed) and date >= tagged_on group by all
        )
        select record_id, tag_id as value, other_record_id,
            'tag ' || tag_id || ' was chopped on ' || chopped_on || ', so this row is not counted'
            as problem
        from carcass_handlings join chops using (population, run_year, tag_id)
        where date > chopped_on
        """,
        "If the carcass was put back that day, correct that row; otherwise check the tag.",
    ),
    Check(
        "tally_beside_its_carcasses",
        # A crew that measures every second carcass, and tallies the rest, has such days too.
        Severity.WARNING,
        "count",
        f"""
        with days as (
            select population, run_year, min(record_id) filter (count > 1) as record_id,
                min(record_id) filter (count = 1) as other_record_id,
                sum(count) filter (count > 1) as tallied, count(*) filter (count = 1) as listed
            from carcass_handlings where event = 'chopped' and tag_id is null
            group by population, run_year, date having least(tallied, listed) >= {FEWEST_CHOPS}
        )
        select min(record_id) as record_id, null as value,
            arg_min(other_record_id, record_id) as other_record_id,
            'on ' || count(*) || ' days the chops that are tallied equal those listed one by one, '
            || 'and are added to them' as problem
        from days group by population, run_year
        having count(*) >= {FEWEST_DAYS_ALIKE} and bool_and(tallied = listed)
        """,
        "If they are the same carcasses, load the tallies or the single ones, not both.",
    ),
    Check(
        "period_out_of_order",
        Severity.ERROR,
        "period",
        """
        with days as (
            select population, run_year, date, min(period) as period, min(record_id) as record_id
            from carcass_handlings where period is not null group by all
        ),
        steps as (
            select *, lag(period) over in_order as earlier, lag(date) over in_order as earlier_date,
                lag(record_id) over in_order as other_record_id
            from days window in_order as (partition by population, run_year order by date)
        )
        select record_id, period as value, other_record_id,
            date || ' is in period ' || period || ', but ' || earlier_date || ' is in period '
            || earlier as problem
        from steps where period < earlier and not (earlier >= 50 and period <= 3)
        """,
        "Correct the period or the date, or leave the column out.",
    ),
)

SUMMARIES = (
    Check(
        "impossible_carcass_counts",
        Severity.ERROR,
        "handled",
        """
        select record_id, handled as value,
            case
                when recaptured > handled
                    then 'recaptured (' || recaptured || ') is more than handled (' || handled
                when released > handled
                    then 'released (' || released || ') is more than handled (' || handled
                else 'seen_again (' || seen_again || ') is more than released (' || released
            end || ')' as problem
        from carcass_summaries
        where greatest(recaptured, released) > handled or seen_again > released
        """,
        "Correct the counts. Handled includes the recaptures and the chops.",
    ),
    Check(
        "groups_overlap",
        Severity.ERROR,
        "group",
        rf"""
        with groups as (
            select population, run_year, "group", min(record_id) as record_id,
                sum(handled) as handled, sum(released) as released,
                regexp_full_match(lower("group"), '(fe)?males?|[fm]') as is_sex,
                regexp_full_match(lower("group"), '\W*\d{{3}}[\d\Wm]*') as is_size
            from carcass_summaries
            where not regexp_matches("group", '{THE_WHOLE}')
                and lower("group") not in ('adult', 'adults')
            group by all
        )
        select record_id, "group" as value,
            'group ' || "group" || ' holds the same carcasses as the year''s other groups, '
            || 'and would be added to them' as problem
        from groups window year as (partition by population, run_year)
        qualify is_size and count_if(is_size) over year > 1 and count_if(is_sex) over year > 1
            or {sum_of_the_others_sql(("handled", "released"), "year")}
        """,
        "Divide the carcasses in one way only. For a row of all of them, leave group blank.",
    ),
    Check(
        "tags_do_not_add_up",
        Severity.WARNING,
        "missed",
        """
        with surveys as (
            select *, coalesce(lag(missed + seen_again) over in_order, 0) as yet_to_find
            from carcass_summaries
            window in_order as (partition by population, run_year, "group" order by date)
        )
        select record_id, missed as value,
            'recaptured + missed is ' || (recaptured + missed) || ', but the survey before left '
            || yet_to_find || ' tags to be found (its seen_again + missed)' as problem
        from surveys where recaptured + missed <> yet_to_find
        """,
        "Check the four counts, and that no survey is left out. They are used as they stand.",
    ),
    Check(
        "summary_beside_fish_records",
        Severity.WARNING,
        "run_year",
        """
        select min(record_id) as record_id, run_year as value,
            population || ' ' || run_year || ' has carcass_handlings too, '
            || 'and its estimate comes from those alone' as problem
        from carcass_summaries semi join carcass_handlings using (population, run_year)
        group by population, run_year
        """,
        "If the handlings are incomplete, unload them. If not, the summary is not needed.",
    ),
)
