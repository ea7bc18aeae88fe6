{# A sum with an unknown part is unknown. The order keeps its last digit the same on every build. #}
{% macro sum_if_known(column, order) -%}
    case when count({{ column }}) = count(*) then sum({{ column }} order by {{ order }}) end
{%- endmacro %}

{# The rows' names as a list for a sentence. #}
{% macro listed(column, condition='true') -%}
    string_agg(distinct {{ column }}, ', ' order by {{ column }}) filter ({{ condition }})
{%- endmacro %}

{# The years of one list that another lacks, as a list for a sentence; null if there are none. #}
{% macro years_not_in(wanted, present) -%}
    nullif(array_to_string(list_sort([
        year for year in {{ wanted }} if not list_contains(coalesce({{ present }}, []), year)
    ]), ', '), '')
{%- endmacro %}
