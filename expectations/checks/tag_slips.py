"""A tag typed with the letter O for a zero, or I for a one, or without its leading zeros.

The model `tag_slips` makes the correction that this announces, by the same rule.
"""

from kype.expectations.definition import Check, Severity

# More tags than this with letters in the same places are a series, such as O for orange.
_MOST_SLIPS_ALIKE = 5

TAG_SLIPS = f"""(
    with tags as not materialized (
        select population, run_year, tag_id, record_id, true as is_mark,
            (sex, length_mm, if(length_mm is null, date, null)) as fish
        from marks where tag_id is not null
        union all
        select population, run_year, tag_id, record_id, false, null
        from tag_pairs
    ),
    odd as (
        select *, translate(tag_id, 'OI', '01') as digits from tags
        where (contains(tag_id, 'O') or contains(tag_id, 'I')) and regexp_matches(tag_id, '[0-9]')
        qualify count(distinct tag_id) over (
            partition by population, run_year, regexp_replace(tag_id, '[0-9]', '9', 'g')
        ) <= {_MOST_SLIPS_ALIKE}
    )
    select odd.population, odd.run_year, odd.record_id, odd.is_mark, odd.tag_id,
        min(usual.tag_id) as meant, arg_min(usual.record_id, not usual.is_mark) as other_record_id,
        coalesce(bool_or(usual.fish <> odd.fish), false) as is_another_fish
    from odd join tags usual
        on usual.population = odd.population and usual.run_year = odd.run_year
            and translate(usual.tag_id, 'OI', '01') = odd.digits and usual.tag_id < odd.tag_id
    group by odd.population, odd.run_year, odd.record_id, odd.is_mark, odd.tag_id
)"""


def slip_check(in_marks: bool) -> Check:
    return Check(
        "letter_in_a_tag",
        Severity.WARNING,
        "tag_id",
        f"""
        select record_id, other_record_id, tag_id as value,
            'tag ' || tag_id || ' is tag ' || meant || ' with a letter for a digit (O for 0, '
            || 'I for 1), and ' || if(
                bool_or(is_another_fish) over (partition by population, run_year, tag_id),
                'counts as another fish, since the two marked fish differ',
                'counts as the same fish'
            ) as problem
        from {TAG_SLIPS} qualify is_mark = {in_marks}
        """,
        "Correct the tag. If they are two fish, give one of them another tag_id.",
    )


ZEROS_OF_A_TAG = Check(
    "zeros_of_a_tag",
    Severity.WARNING,
    "tag_id",
    """
    select found.record_id, min(marks.record_id) as other_record_id, found.tag_id as value,
        'tag ' || found.tag_id || ' is tag ' || min(marks.tag_id) || ' but for its leading zeros, '
        || 'and counts as the same fish' as problem
    from tag_pairs found join marks
        on marks.population = found.population and marks.run_year = found.run_year
            and ltrim(marks.tag_id, '0') = ltrim(found.tag_id, '0')
    where found.other_record_id is null and regexp_full_match(found.tag_id, '[0-9]+')
    group by found.record_id, found.tag_id having count(distinct marks.tag_id) = 1
    """,
    "A spreadsheet drops the zeros of a number. To keep them, format the column as text.",
)
