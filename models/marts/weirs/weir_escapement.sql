-- The account may find that a count which looks whole sees only part of the run.
with objections as (
    select * from {{ table_in(ref('est_account'), 'candidates') }}
    where method = 'weir_count' and status = 'partial'
)

select
    population,
    populations.basin,
    run_year,
    if(objections.objection is null, weirs.status, 'partial') as status,
    nullif(concat_ws(' ', weirs.reason, objections.objection), '') as reason,
    {{ caution_text('weirs.cautions') }} as caution,
    weirs.estimate,
    if(objections.objection is null, weirs.se, null) as se,
    weirs.interpolated,
    weirs.first_date,
    weirs.last_date,
    weirs.days_counted,
    weirs.days_missed
from {{ table_in(ref('est_weirs'), 'counts') }} as weirs
inner join {{ ref('populations') }} as populations using (population)
left join objections using (population, run_year)
order by population, run_year
