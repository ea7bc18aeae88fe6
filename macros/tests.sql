{% test one_row_per(model, columns) %}
    select {{ columns | join(', ') }} from {{ model }} group by all having count(*) > 1
{% endtest %}

{% test sound_numbers(model) %}
    {% set types = {} %}
    {% for column in (adapter.get_columns_in_relation(model) if execute else []) %}
        {% do types.update({column.name: column.dtype}) %}
    {% endfor %}
    {{ unsound_rows(model, types) }}
{% endtest %}

{# No NaN or infinity, which pass not_null; no missing reason; no interval upside down. #}
{% macro unsound_rows(model, types) %}
    {% set names = types | list %}
    select * from {{ model }}
    where false
    {% for name, type in types.items() if type | lower in ('double', 'float') %}
        or not isfinite("{{ name }}")
    {% endfor %}
    {% if 'status' in names and 'reason' in names %}
        or coalesce(status, '') not in ('estimated', 'provisional', 'partial', 'not_estimable')
        or (status <> 'estimated' and reason is null)
    {% endif %}
    {% if 'status' in names and 'estimate' in names %}
        or (status in ('estimated', 'provisional') and estimate is null)
        or (status = 'not_estimable' and estimate is not null)
    {% endif %}
    {% if 'ci_lower' in names and 'ci_upper' in names %}
        or ci_lower > ci_upper
    {% endif %}
{% endmacro %}

{# dbt spends longer on starting a test than DuckDB on running it. So Kype's builds leave the two
tests above out of their selection, and this runs them all at the end, as one query. #}
{% macro test_together(results) %}
    {% set built = {} %}
    {% for result in results if result.status == 'success' %}
        {% do built.update({result.node.unique_id: result.node}) %}
    {% endfor %}
    {% set tests = (graph.nodes.values() if execute else [])
        | selectattr('attached_node', 'in', built)
        | rejectattr('unique_id', 'in', selected_resources)
        | selectattr('test_metadata.name', 'in', ['one_row_per', 'sound_numbers'])
        | list %}
    {% if tests %}
        select error(string_agg(test || ', in ' || failures || ' rows', '; '))
        from (
            {% for test in tests %}
                {% set node = built[test.attached_node] %}
                select '{{ node.name }} fails {{ test.test_metadata.name }}', count(*)
                from ({{ _failing_rows(test.test_metadata, node) }})
                {{ 'union all' if not loop.last }}
            {% endfor %}
        ) as tests (test, failures)
        where failures > 0
        having count(*) > 0
    {% endif %}
{% endmacro %}

{% macro _failing_rows(test, node) %}
    {% if test.name == 'one_row_per' %}
        {{ test_one_row_per(node.relation_name, test.kwargs.columns) }}
    {% elif node.contract.enforced %}
        {% set types = {} %}
        {% for name, column in node.columns.items() %}
            {% do types.update({name: column.data_type}) %}
        {% endfor %}
        {{ unsound_rows(node.relation_name, types) }}
    {% else %}
        {{ test_sound_numbers(api.Relation.create(node.database, node.schema, node.alias)) }}
    {% endif %}
{% endmacro %}
