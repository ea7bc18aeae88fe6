select
    samples.* exclude (samples.aged, samples.cautions, samples.own_cautions),
    {{ caution_text('samples.cautions') }} as caution,
    populations.basin,
    -- A sample in which no fish was aged has one row.
    coalesce(ages.sex, 'all') as sex,
    cast(round(ages.n) as bigint) as n,
    ages.* exclude (ages.population, ages.run_year, ages.sample, ages.sex, ages.n)
from {{ table_in(ref('est_ages'), 'samples') }} as samples
left join {{ table_in(ref('est_ages'), 'composition') }} as ages
    using (population, run_year, sample)
inner join {{ ref('populations') }} as populations using (population)
order by population, run_year, sample, ages.sex, ages.age
