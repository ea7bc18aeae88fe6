with labelled as (
    select
        * replace (
            if(lower(coalesce(size_class, 'all')) in ('all', 'adult', 'adults'), 'all', size_class)
                as size_class
        ),
        regexp_extract_all(replace(size_class, ',', ''), '\d{3,4}')::double[] as lengths,
        regexp_matches(lower(size_class), '^(<|≤|lt|le|under|below|up to)') as is_below,
        regexp_matches(lower(size_class), '^(>|≥|gt|ge|over|above)|\+ *(mm)?$') as is_above
    from {{ ref('stg_mark_recapture_summaries') }}
),

bounded as (
    select
        * exclude (lengths, is_below, is_above),
        case when is_above or len(lengths) = 2 then lengths[1] end as min_length_mm,
        case when is_below then lengths[1] else lengths[2] end as max_length_mm
    from labelled
)

select
    bounded.*,
    lower(bounded.size_class) not in ('jack', 'jacks', 'grilse')
    and coalesce(bounded.max_length_mm > populations.adult_min_length_mm, true) as is_adult
from bounded
inner join {{ ref('populations') }} as populations using (population)
