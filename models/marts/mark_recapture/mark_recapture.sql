select
    population,
    populations.basin,
    run_year,
    results.method,
    results.status,
    results.reason,
    {{ caution_text('results.cautions') }} as caution,
    results.estimate,
    results.se,
    results.ci_lower,
    results.ci_upper,
    results.cv,
    results.relative_precision,
    results.marked,
    results.inspected,
    results.recaptured,
    results.marks_removed,
    results.fish_past_weir,
    case results.method
        when 'darroch' then 'summaries'
        when 'change_in_ratio' then ratios.data_source
        else years.data_source
    end as data_source,
    results.strata,
    results.unmerged_estimate,
    results.subsamples,
    results.subsample_se,
    results.eligible,
    results.recovery_rate_p,
    results.marked_share_p,
    results.recommended,
    results.recommendation,
    results.chosen,
    case
        when results.chosen and results.method = years.decided_method then years.decision_reason
    end as decision_reason
from {{ table_in(ref('est_mark_recapture'), 'estimates') }} as results
inner join {{ ref('int_pooled_tallies') }} as years using (population, run_year)
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('int_male_shares') }} as ratios using (population, run_year)
order by population asc, run_year asc, results.method = 'pooled' desc, results.method asc
