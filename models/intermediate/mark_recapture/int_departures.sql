-- Adults inspected where they leave the study, and the marks that those found stand for.
with samples as materialized (
    select
        *,
        row_number() over () as sample_id,
        count(distinct coalesce(site, '')) over (partition by population, run_year, source) = 1
            as is_only_site
    from {{ ref('int_samples_elsewhere') }}
),

weirs as (
    select
        population,
        run_year,
        site,
        sum(count order by date) as fish,
        count(*) over (partition by population, run_year) = 1 as is_only_site
    from {{ ref('int_weir_days') }}
    group by population, run_year, site
    having fish > 0
),

rated as (
    select
        samples.*,
        rates.record_id as rate_id,
        rates.rate as stated_rate,
        rates.total,
        weirs.fish as weir_count
    from samples
    left join weirs
        on
            samples.population = weirs.population and samples.run_year = weirs.run_year
            and samples.source = 'weir'
            and (
                samples.site is not distinct from weirs.site
                or (
                    samples.is_only_site and weirs.is_only_site
                    and (samples.site is null or weirs.site is null)
                )
            )
    left join {{ ref('sampling_rates') }} as rates
        on
            samples.population = rates.population and samples.source = rates.source
            and coalesce(rates.run_year, samples.run_year) = samples.run_year
            and (rates.site is null or samples.site = rates.site)
            and (rates.start_date is null or samples.date >= rates.start_date)
            and (rates.end_date is null or samples.date <= rates.end_date)
    qualify row_number() over (
        partition by samples.sample_id
        order by
            rates.site is null, coalesce(rates.start_date, rates.end_date) is null,
            rates.run_year is null, rates.start_date desc nulls last
    ) = 1
),

pooled as (
    select
        *,
        sum(seen) over one_rate as all_seen,
        sum(inspected) over one_rate as all_inspected,
        sum(seen) over one_site as site_seen,
        sum(inspected) over one_site as site_inspected,
        -- Crews elsewhere often report only the marks, which says nothing of the share inspected.
        sum(inspected - recaptured) over one_rate = 0 as has_only_marks,
        -- Carcasses from above a weir put its fish in the estimate already.
        source = 'weir' and coalesce(bool_or(is_found_spawning) over one_site, false)
            as is_surveyed_above
    from rated
    window
        one_rate as (
            partition by population, run_year, source, rate_id, if(rate_id is null, site, '')
        ),
        one_site as (partition by population, run_year, source, site)
),

expanded as (
    select
        *,
        case
            when stated_rate is not null then stated_rate
            when has_only_marks then if(source in ('weir', 'broodstock'), 1, null)
            when total is not null then least(all_inspected / total, 1)
            when source in ('weir', 'broodstock')
                then site_inspected / greatest(weir_count, site_seen)
        end as sampling_rate,
        if(is_surveyed_above, 0, leaving / coalesce(nullif(sampling_rate, 0), 1)) as marks_removed
    from pooled
)

select
    population,
    run_year,
    source,
    site,
    marking_date,
    subsample,
    sex,
    size_class,
    inspected::bigint as inspected,
    recaptured::bigint as recaptured,
    sampling_rate,
    is_surveyed_above,
    coalesce(total < all_inspected, false) as is_total_too_small,
    -- Decimals add exactly, in any order.
    marks_removed::decimal(28, 10) as marks_removed,
    (inspected / nullif(sampling_rate, 0))::decimal(28, 10) as fish_there,
    case
        when source <> 'weir' or is_surveyed_above then 0
        when total is not null then greatest(total, all_seen) * seen / nullif(all_seen, 0)
        when weir_count is not null then greatest(weir_count, site_seen) * seen / site_seen
        when has_only_marks then null
        else coalesce(inspected / stated_rate, seen)
    end::decimal(28, 10) as fish_past_weir
from expanded
where seen > 0
