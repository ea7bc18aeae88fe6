select {{ with_caution() }} from {{ ref('int_spawner_distribution') }}
order by population, run_year, habitat
