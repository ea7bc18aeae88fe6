select
    population,
    run_year,
    'reported' as method,
    if(estimate is null, 'The reported estimate is blank.', null) as reason,
    {% call cautions() %}
        ['reported_from_index', if(from_index, 'It was expanded from an index.', null)],
        ['series_changes', if(
            series <> usual_series,
            format('This year is from the series {}, and most others from {}.', series, usual_series),
            null
        )],
        ['rival_series', if(
            abs(rival_estimate - estimate) > 0.1 * estimate,
            format('Another figure for these fish is {:,.0f} ({}).', rival_estimate, rival_series),
            null
        )],
        ['unlike_other_years', if(
            count(estimate) over other_years >= 8 and (
                10 * estimate + 10 < min(estimate) over other_years
                or estimate > 10 * max(estimate) over other_years + 100
            ),
            format(
                'Other years were reported as {:,.0f} to {:,.0f}; check this one''s digits and unit, '
                || 'and that 0 does not stand for not known.',
                min(estimate) over other_years, max(estimate) over other_years
            ),
            null
        )],
        ['no_stated_error', if(
            coalesce(se, cv, ci_lower) is null, 'It was reported without an error.', null
        )]
    {% endcall %} as cautions,
    estimate,
    coalesce(se, cv * estimate) as se,
    ci_lower,
    ci_upper,
    from_index
from {{ ref('reported_escapements') }}
window other_years as (
    partition by population order by run_year
    rows between unbounded preceding and unbounded following exclude current row
)
