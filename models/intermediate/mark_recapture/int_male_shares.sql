-- The male share before, in and after the commercial catch, for years that have all three.
with shares as (
    select
        population,
        run_year,
        sample,
        male_proportion,
        n,
        data_source
    from {{ ref('int_sex_ratios') }}
    where span = 'season' and male_proportion is not null
),

catches as (
    select
        population,
        run_year,
        sum(count order by count)::double as catch,
        list(coalesce(se, 0) order by se) as catch_ses
    from {{ ref('est_removals') }}
    where kind = 'commercial'
    group by all
    having count(count) = count(*) and catch > 0
)

select
    population,
    run_year,
    entering.male_proportion as share_before,
    entering.n as sexed_before,
    caught.male_proportion as share_caught,
    caught.n as sexed_caught,
    escaped.male_proportion as share_after,
    escaped.n as sexed_after,
    escaped.sample = 'carcass' as is_after_from_carcasses,
    greatest(entering.data_source, caught.data_source, escaped.data_source) as data_source,
    catches.catch,
    catches.catch_ses
from catches
inner join shares as entering using (population, run_year)
inner join shares as caught using (population, run_year)
inner join shares as escaped using (population, run_year)
where
    entering.sample = 'tagging' and caught.sample = 'fishery'
    and escaped.sample in ('weir', 'carcass')
qualify row_number() over (partition by population, run_year order by escaped.sample desc) = 1
