{# A `cautions` column is a list of the `Caution` of analytics/cautions.py. #}

{# The text of a mart's `caution` column; null if there is none. #}
{% macro caution_text(list='cautions') -%}
    nullif(array_to_string([one['sentence'] for one in {{ list }}], ' '), '')
{%- endmacro %}

{# Every column of a model that has `cautions`, as its mart shows them. #}
{% macro with_caution() -%}
    * exclude (cautions), {{ caution_text() }} as caution
{%- endmacro %}

{# A provisional figure is used like any other. #}
{% macro is_whole(status) -%}
    {{ status }} in ('estimated', 'provisional')
{%- endmacro %}
