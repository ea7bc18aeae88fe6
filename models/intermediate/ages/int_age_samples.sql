-- Each sample of ages: the spawners that it is applied to, and whether it is the year's choice.
{% set key = 'population, run_year, sample' %}

with plain as (
    select
        {{ key }},
        data_source,
        method,
        wanted_method,
        from_strata,
        is_counted,
        if(is_counted, round(sum(fish order by fish)), null) as aged,
        sum(if(age = 2, fish, 0) order by fish) / sum(fish order by fish) as share_of_age_2
    from {{ ref('int_age_strata') }}
    group by {{ key }}, data_source, method, wanted_method, from_strata, is_counted
),

weighted as (
    select distinct
        population,
        run_year,
        shares.sample as weighted_sample,
        not shares.is_recovery_even
        or coalesce(escapement.method = 'selectivity_adjusted', false) as is_needed
    from {{ table_in(ref('est_mark_recapture'), 'ages') }} as shares
    inner join {{ ref('populations') }} as populations using (population)
    left join {{ ref('int_escapement') }} as escapement using (population, run_year)
    where populations.selectivity_adjustment
),

samples as (
    select
        plain.* exclude (method, wanted_method),
        coalesce(weighted.is_needed and plain.sample = weighted.weighted_sample, false)
            as is_weighted,
        if(is_weighted, 'selectivity_adjusted', plain.method) as method,
        if(is_weighted, null, plain.wanted_method) as wanted_method,
        coalesce(not weighted.is_needed, false) and plain.data_source = 'field_records'
        and plain.sample in ('tagging', 'carcass', 'combined') as may_be_selective
    from plain
    left join weighted using (population, run_year)
),

passage as (
    select
        {{ key }},
        sum(abundance order by stratum) as total,
        sum(unsampled order by stratum) as unsampled
    from (select distinct * exclude (period_start) from {{ ref('int_age_periods') }})
    group by all
),

ranked as (
    select
        samples.*,
        escapement.method as escapement_method,
        escapement.status as escapement_status,
        escapement.cautions as escapement_cautions,
        escapement.estimate as spawners,
        escapement.se as spawners_se,
        escapement.ci_lower as spawners_lower,
        escapement.ci_upper as spawners_upper,
        tagging.method is not null as is_from_tagging,
        populations.age_precision,
        selectivity.selectivity_case,
        if(samples.method = 'by_period', passage.total, null) as catch_or_passage,
        passage.unsampled / nullif(catch_or_passage, 0) as unsampled_share,
        list_position(
            case
                -- The analyst has already put the samples together.
                when samples.sample = 'combined' and samples.data_source = 'summaries'
                    then ['combined']
                when escapement.method in ('weir_count', 'expanded_count')
                    then ['weir', 'carcass', 'combined', 'tagging', 'broodstock', 'fishery']
                when selectivity.selectivity_case in ('I', 'III')
                    then ['combined', 'carcass', 'tagging', 'weir', 'broodstock', 'fishery']
                else ['carcass', 'weir', 'combined', 'tagging', 'broodstock', 'fishery']
            end,
            samples.sample
        ) as usual_place,
        -- Only the analyst's own sample, and a counting weir's, go before a weighted one.
        case
            when samples.sample = 'combined' and samples.data_source = 'summaries' then 0
            when samples.sample = 'weir' and escapement.method in ('weir_count', 'expanded_count')
                then 0
            when samples.is_weighted then 0.5
            else usual_place
        end as preference
    from samples
    inner join {{ ref('populations') }} as populations using (population)
    left join passage using ({{ key }})
    left join {{ ref('int_escapement') }} as escapement using (population, run_year)
    left join {{ table_in(ref('est_mark_recapture'), 'size_selectivity') }} as selectivity
        using (population, run_year)
    left join {{ table_in(ref('est_mark_recapture'), 'estimates') }} as tagging
        on
            samples.population = tagging.population and samples.run_year = tagging.run_year
            and escapement.method = tagging.method
)

select
    * exclude (usual_place, preference),
    row_number() over (
        partition by population, run_year
        order by coalesce(aged < {{ fewest_aged() }}, false), preference, sample <> 'combined'
    ) = 1 as chosen
from ranked
