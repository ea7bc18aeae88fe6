{# A table of the status of populations, basins and stock aggregates, each named in its column. #}
{% macro stocks(table) -%}
    select
        'population' as level,
        outlook.*,
        populations.basin,
        populations.stock_aggregate,
        lower(populations.species) as species
    from {{ table_in(ref('est_outlook'), table) }} as outlook
    inner join {{ ref('populations') }} as populations using (population)
    union all by name
    select
        * exclude (name),
        if(level = 'basin', name, null) as basin,
        if(level = 'stock_aggregate', name, null) as stock_aggregate
    from {{ table_in(ref('est_group_status'), table) }}
{%- endmacro %}
