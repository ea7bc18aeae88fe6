{# A core table for records that need no more cleaning. #}
{% macro current_records(staged) -%}
    select * from {{ staged }}
{%- endmacro %}

{# The same, with a blank run_year taken from the date. #}
{% macro dated_records(staged) -%}
    select
        records.* replace (
            coalesce(
                records.run_year,
                year(records.date) - (month(records.date) < populations.run_year_start_month)::int
            ) as run_year
        )
    from {{ staged }} as records
    inner join {{ ref('populations') }} as populations using (population)
{%- endmacro %}

{# Counts at the population's `counting_site`, or all of them if it names none. #}
{% macro at_counting_site(staged) -%}
    select counts.* from ({{ dated_records(staged) }}) as counts
    inner join {{ ref('populations') }} as settings using (population)
    where coalesce(lower(counts.site) = lower(settings.counting_site), true)
{%- endmacro %}
