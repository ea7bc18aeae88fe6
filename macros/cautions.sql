{# A `cautions` column is a list of (code, sentence). docs/cautions.md explains each code. #}

{# The text of a mart's `caution` column; null if there is none. #}
{% macro caution_text(list='cautions') -%}
    nullif(array_to_string([one['sentence'] for one in {{ list }}], ' '), '')
{%- endmacro %}

{# Every column of a model that has `cautions`, as its mart shows them. #}
{% macro with_caution() -%}
    * exclude (cautions), {{ caution_text() }} as caution
{%- endmacro %}
