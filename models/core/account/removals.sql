with records as ({{ current_records(ref('stg_removals')) }})

select
    * replace (
        if(lower(kind) = 'recreational', 'sport', lower(kind)) as kind,
        if(disposition = 'released', null, coalesce(se, cv * count)) as se,
        if(disposition = 'released', 0, count - coalesce(of_which_released, 0)) as count
    )
from records
