{{ config(materialized='ephemeral') }}

-- Each year's escapement, as the account chose it.
select
    account.*,
    if(goals.run_year is null, populations.escapement_goal_upper, goals.escapement_goal_upper)
        as escapement_goal_upper,
    if(account.escapement_goal is null, null, populations.goal_covers) as goal_covers
from {{ table_in(ref('est_account'), 'escapements') }} as account
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('escapement_goals') }} as goals using (population, run_year)
