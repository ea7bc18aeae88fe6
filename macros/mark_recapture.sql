{# A tagged fish's interpenetrating subsample, 0 to 7, and null for a fish without a tag.
MD5 is the same everywhere, which DuckDB's own hash is not. #}
{% macro subsample(tag_id) -%}
    (('0x' || left(md5({{ tag_id }}), 1))::bigint % 8)
{%- endmacro %}

{# The analyst's time stratum that holds `date`, as `alias`.stratum. #}
{% macro join_time_stratum(alias, event, fish, date) -%}
    left join {{ ref('int_time_strata') }} as {{ alias }}
        on
            {{ fish }}.population = {{ alias }}.population
            and {{ fish }}.run_year = {{ alias }}.run_year
            and {{ alias }}.event = '{{ event }}'
            and {{ date }} >= {{ alias }}.first_day
            and {{ date }} < {{ alias }}.next_first_day
{%- endmacro %}

{# Fork lengths as 600-800, <800 or 1000+. #}
{% macro size_label(low, high) -%}
    case
        when {{ low }} is null and {{ high }} is null then 'any'
        when {{ low }} is null then printf('<%g', {{ high }})
        when {{ high }} is null then printf('%g+', {{ low }})
        else printf('%g-%g', {{ low }}, {{ high }})
    end
{%- endmacro %}
