{# One column that names a reach, since BI tools join on one. A slash in the population is
escaped, so that no two reaches share a key. #}
{% macro reach_key(population='population', reach_id='reach_id') -%}
    regexp_replace({{ population }}, '[/\\]', '\\\0', 'g') || '/' || {{ reach_id }}
{%- endmacro %}

{# One of the tables of a Python model that returns `several_tables` (analytics/frames.py). #}
{% macro table_in(model, name) -%}
    (select population, unnest({{ name }}) from {{ model }} where {{ name }} is not null)
{%- endmacro %}
