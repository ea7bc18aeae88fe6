select
    population,
    run_year,
    site,
    period_minutes,
    minutes,
    count(*) as counts,
    {{ ordered_sum("if(direction = 'down', -count, count)") }} as fish,
    -- Of their own expansion factor.
    count(*) filter (count % (period_minutes / minutes) = 0) as multiples
from {{ ref('passage_counts') }}
where usable and count <> 0
group by all
