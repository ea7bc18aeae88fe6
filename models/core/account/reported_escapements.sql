-- One row for each population and year. Where none was reported, the spawners' numbers at age are
-- added up.
with listed as (
    select
        *,
        count(estimate) over (partition by population, series) as series_years
    from {{ ref('stg_reported_escapements') }}
),

-- Rival series are of the same fish. A direct estimate goes before an expanded index, and is not
-- rivalled by one. Among equals the longest series is used, and the others fill its gaps.
reported as (
    select
        * exclude (series_years) replace (coalesce(phos, 1 - pnos) as phos),
        first(series) over (
            partition by population
            order by from_index asc, series is not null, series_years desc, series asc
        ) as usual_series,
        lead(series) over ranked as rival_series,
        if(lead(from_index) over ranked = from_index, lead(estimate) over ranked, null)
            as rival_estimate
    from listed
    window
        ranked as (
            partition by population, run_year
            order by
                estimate is null, from_index asc, series is not null, series_years desc,
                series asc, record_id asc
        )
    qualify row_number() over ranked = 1
),

at_age as (
    select
        summaries.record_id,
        summaries.load_id,
        summaries.source_sheet,
        summaries.source_row,
        summaries.population,
        summaries.run_year,
        summaries.all_adults as estimate,
        false as from_index,
        coalesce(summaries.citation, 'The sum of the numbers at age.') as citation
    from {{ ref('age_summaries') }} as summaries
    where summaries.is_expanded and summaries.sample in ('combined', 'carcass', 'weir')
    qualify row_number() over (
        partition by summaries.population, summaries.run_year
        order by summaries.sample <> 'combined', summaries.record_id
    ) = 1
)

select -- noqa: AM07
    reported.* replace (
        -- A rival that names no series is the sum of the numbers at age.
        if(reported.rival_estimate is null, null, reported.rival_series) as rival_series,
        coalesce(reported.rival_estimate, at_age.estimate) as rival_estimate
    )
from reported
left join at_age using (population, run_year)
union all by name
select at_age.* from at_age
anti join reported using (population, run_year)
