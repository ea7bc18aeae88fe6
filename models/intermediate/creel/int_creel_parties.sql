-- One row for a party on an open day, however many rows its catch takes.
with parties as (
    select
        population,
        run_year,
        area,
        month_start,
        day_type,
        date,
        party_id,
        angler_type as party_type,
        anglers,
        coalesce(units, 1) as units,
        units is null as units_assumed,
        coalesce(hours, 0) as hours,
        complete,
        guided,
        asked_released
    from {{ ref('creel_interviews') }}
    where is_open and record_id = party_id
)

select
    parties.*,
    strata.angler_type
from parties
inner join {{ ref('int_creel_cells') }} as strata
    using (population, run_year, area, month_start, day_type)
where strata.angler_type in (parties.party_type, 'all')
