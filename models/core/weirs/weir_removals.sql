-- Fish that a weir did not pass, as removals, unless `removals` has their kind that year.
select
    taken.population,
    taken.run_year,
    taken.disposition as kind,
    taken.site,
    taken.origin,
    false as in_estimate,
    {{ ordered_sum('taken.count') }} as count
from ({{ dated_records(ref('stg_weir_counts')) }}) as taken
anti join {{ ref('removals') }} as recorded
    on
        taken.population = recorded.population and taken.run_year = recorded.run_year
        and taken.disposition = recorded.kind
where taken.disposition <> 'passed' and taken.count is not null
group by all
