-- Every Python model reads this. Yet a question moves only the models that read its type of
-- record, so a partial build remakes it without all that is downstream.
select
    population,
    run_year,
    record_type,
    code,
    sentence
from {{ ref('record_questions') }}
where not is_confirmed
union all
select
    population,
    run_year,
    null as record_type,
    code,
    reason as sentence
from {{ ref('confirmations') }}
