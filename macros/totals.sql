{# Whether a name can only mean all the parts together: THE_WHOLE of analytics/totals.py. #}
{% macro names_the_whole(column) -%}
regexp_matches(
    {{ column }},
    '(?i)^((grand|season|annual|year|daily) )?(all|overall|pooled|totals?|combined|both|sum)'
    || '( (ages|areas|banks|catch|count|districts|fisheries|gears?|harvest|kinds|locations'
    || '|removals|rivers|sections|sites|stations|stocks|streams|weirs|zones))?$'
)
{%- endmacro %}
