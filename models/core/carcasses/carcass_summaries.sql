with dated as (
    {{ dated_records(ref('stg_carcass_summaries')) }}
)

select
    dated.*,
    coalesce({{ names_the_whole('dated."group"') }}, true) as is_total,
    coalesce(
        regexp_matches(lower(dated."group"), '\b(jacks?|grilse)\b|^j$')
        or try_cast(regexp_extract(dated."group", '^(?:<=?|≤) *(\d{3})', 1) as double)
        <= settings.adult_min_length_mm,
        false
    ) as is_jacks
from dated
inner join {{ ref('populations') }} as settings using (population)
