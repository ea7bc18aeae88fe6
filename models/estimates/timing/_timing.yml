models:
  - name: est_run_timing
    description: One row for each year, sample and basis. When a tenth, half and nine tenths of the run had passed.
