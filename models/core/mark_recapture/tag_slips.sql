-- One row for each tag that was typed with the letter O for a zero, or I for a one, with the tag
-- that was meant; and for each recovered tag that differs from one mark only by leading zeros.
-- The load's warnings `letter_in_a_tag` and `zeros_of_a_tag` follow the same rules.
with marks as not materialized (
    {{ dated_records(ref('stg_marks')) }}
),

recoveries as not materialized (
    {{ dated_records(ref('stg_recoveries')) }}
),

tags as not materialized (
    select
        population,
        run_year,
        tag_id,
        row(sex, length_mm, if(length_mm is null, date, null)) as marked_fish
    from marks
    union all by name
    select
        population,
        run_year,
        tag_id
    from recoveries
),

-- More than five tags with letters in the same places are a series, such as O for orange.
odd as (
    select * from tags
    where (contains(tag_id, 'O') or contains(tag_id, 'I')) and regexp_matches(tag_id, '[0-9]')
    qualify count(distinct tag_id) over (
        partition by population, run_year, regexp_replace(tag_id, '[0-9]', '9', 'g')
    ) <= 5
),

unmatched as (
    select distinct
        population,
        run_year,
        tag_id
    from recoveries
    anti join marks using (population, run_year, tag_id)
    where regexp_full_match(tag_id, '[0-9]+')
)

select
    odd.population,
    odd.run_year,
    odd.tag_id,
    min(usual.tag_id) as meant,
    bool_or(odd.marked_fish is not null and usual.marked_fish is not null) as is_marked_twice
from odd
inner join tags as usual
    on
        odd.population = usual.population
        and odd.run_year = usual.run_year
        and translate(odd.tag_id, 'OI', '01') = translate(usual.tag_id, 'OI', '01')
        and odd.tag_id > usual.tag_id
group by odd.population, odd.run_year, odd.tag_id
having not coalesce(bool_or(odd.marked_fish <> usual.marked_fish), false)
union all
select
    unmatched.population,
    unmatched.run_year,
    unmatched.tag_id,
    min(marks.tag_id) as meant,
    false as is_marked_twice
from unmatched
inner join marks
    on
        unmatched.population = marks.population
        and unmatched.run_year = marks.run_year
        and ltrim(unmatched.tag_id, '0') = ltrim(marks.tag_id, '0')
group by unmatched.population, unmatched.run_year, unmatched.tag_id
having count(distinct marks.tag_id) = 1
