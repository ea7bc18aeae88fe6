select {{ with_caution() }} from {{ ref('int_run_timing') }}
order by population, run_year, sample, basis
