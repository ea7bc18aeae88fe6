-- The years of the populations that have ages, each with its run, ocean harvest and origin.
{% set year = 'population, run_year' %}

with samples as (
    select * from {{ table_in(ref('est_ages'), 'samples') }}
    where status <> 'not_estimable'
),

aged as (
    select
        {{ year }},
        max(sample) filter (chosen) as chosen_sample,
        max(aged) filter (chosen)::bigint as fish_aged,
        first(own_cautions) filter (chosen) as age_cautions,
        bool_or(sample = 'fishery') as has_catch_sample,
        max(aged) filter (sample = 'fishery')::bigint as catch_aged
    from samples
    group by all
),

shares as (
    select
        {{ year }},
        list({
            'age': ages.age,
            'of_spawners': if(samples.chosen, ages.proportion, null),
            'of_catch': if(sample = 'fishery', ages.proportion, null)
        }) as ages
    from {{ table_in(ref('est_ages'), 'composition') }} as ages
    inner join samples using ({{ year }}, sample)
    where ages.sex = 'all' and (samples.chosen or sample = 'fishery')
    group by all
),

runs as (
    select
        {{ year }},
        accounts.whole_run,
        accounts.caught,
        accounts.cautions as run_cautions
    from {{ ref('int_runs') }} as accounts
    semi join aged using (population)
),

ocean as (
    select
        {{ year }},
        list({
            'age': taken.age,
            'count': taken.count,
            'origin': taken.origin,
            'cautions': taken.cautions
        } order by taken.position) as ocean
    from {{ ref('est_removals') }} as taken
    semi join aged using (population)
    where taken.kind = 'ocean'
    group by all
),

origin as (
    select
        {{ year }},
        natural_run,
        natural_share,
        natural_among_unclipped,
        run_cautions as origin_cautions,
        phos > 0 or clipped > 0 as has_hatchery_fish
    from {{ ref('int_origin_years') }}
),

origin_ages as (
    select
        {{ year }},
        list({ 'age': age, 'natural_share': natural_share }) as origin_ages
    from {{ table_in(ref('est_origin'), 'ages') }}
    group by all
)

select *  -- noqa: references.qualification
from aged
full join runs using ({{ year }})
full join ocean using ({{ year }})
left join shares using ({{ year }})
left join origin using ({{ year }})
left join origin_ages using ({{ year }})
