{# One statement for each model. dbt's own version builds under another name and swaps, to spare
the table's readers; Kype builds in a copy that has none, and the swap cost more than the SQL.
Hooks, grants, indexes and constraints are not supported. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {% if model.language == 'python' -%}
            {{ write_frame(relation, compiled_code, model) }}
        {%- elif model.config.contract.enforced -%}
            {{ write_contracted(relation, compiled_code, model) }}
        {%- else -%}
            create or replace table {{ relation }} as ({{ compiled_code }}
            )
        {%- endif %}
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# dbt-duckdb calls `model`, and then `materialize` with what that returns. #}
{% macro write_frame(relation, python, node) -%}
{{ python }}

from kype.warehouse.building import shares

model_as_written = model

def model(dbt, session):
    {%- set references = [] if 'across_populations' in node.tags else node.refs %}
    names = {{ references | map(attribute='name') | list | tojson }}
    inputs = {name: ref(name, dbt_load_df_function=str) for name in names}
    rows = {{ var('rows_in_a_share', none) }}
    return shares.results_of(model_as_written, dbt, session, inputs, rows)

def materialize(results, connection):
    shares.store(results, '{{ relation }}', connection)
{% endmacro %}

{# The columns must be those declared, with their types. They get their order and descriptions. #}
{% macro write_contracted(relation, query, model) -%}
    {% set table = relation.render() %}
    {% set names = '"' ~ model.columns | join('", "') ~ '"' %}
    begin;
    create or replace table {{ table }} as
    select {{ names }}, * exclude ({{ names }}) from (
        select *
        {#- The models leave this blank, since to them a figure with a reason is partial. #}
        {% if 'status' in model.columns and 'reason' in model.columns -%}
            replace (
                coalesce(reason, if(status = 'provisional', $text${{ var('why_provisional') }}$text$, null))
                as reason
            )
        {%- endif %}
        from ({{ query }}
        )
    );

    with declared as (
        describe select
        {% for name, column in model.columns.items() -%}
            null::{{ column['data_type'] }} as "{{ name }}",
        {% endfor %}
    )
    select error(
        '{{ model.name }} breaks its contract: ' || column_name || ' is ' || built.column_type
        || coalesce(', not ' || declared.column_type, ', and is not declared')
    )
    from (describe {{ table }}) as built left join declared using (column_name)
    where built.column_type is distinct from declared.column_type;

    comment on table {{ table }} is $text${{ model.description }}$text$;
    {% for name, column in model.columns.items() -%}
        comment on column {{ table }}."{{ name }}" is $text${{ column['description'] }}$text$;
    {% endfor %}
    commit
{%- endmacro %}
