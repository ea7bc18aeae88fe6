-- Both events by day, and whether they were at the same site.
with events as (
    select
        population,
        run_year,
        date,
        site,
        sum(count) as marked
    from {{ ref('marks') }}
    group by all
    union all by name
    select
        population,
        run_year,
        date,
        site,
        sum(count) as inspected,
        sum(if(marked = 'no', count, 0)) as unmarked,
        count(marked_on) as traced,
        sum(date - marked_on) as days_out,
        count_if(is_repeat) as repeats
    from {{ ref('recoveries') }}
    where source = 'spawning'
    group by all
)

select
    population,
    run_year,
    date,
    {% for tally in ['marked', 'inspected', 'unmarked', 'traced', 'days_out', 'repeats'] %}
        coalesce(sum({{ tally }}), 0)::bigint as {{ tally }},
    {% endfor %}
    count(site) filter (marked > 0) as marking_sites,
    count(site) filter (inspected > 0) as recovery_sites,
    count(site) - count(distinct site) as shared_sites
from events
group by all
