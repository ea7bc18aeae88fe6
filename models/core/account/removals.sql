with records as ({{ current_records(ref('stg_removals')) }})

select
    * replace (
        if(lower(kind) = 'recreational', 'sport', lower(kind)) as kind,
        coalesce(se, cv * count) as se
    )
from records
