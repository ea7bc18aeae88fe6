kype:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: "{{ env_var('KYPE_DB', 'kype.duckdb') }}"
      # One model can run its SQL while another is in Python.
      threads: 2
      config_options:
        storage_compatibility_version: v1.0.0
        autoinstall_known_extensions: false
        fsync_mode: "{{ env_var('KYPE_FSYNC_MODE', 'standard') }}"
        # Gives freed memory back while a Python model runs and DuckDB is idle.
        allocator_background_threads: true
        # Or a wide table is written by one thread. A model that has an `order by` keeps it.
        preserve_insertion_order: false
        threads: "{{ env_var('KYPE_THREADS', '4') }}"
        memory_limit: "{{ env_var('KYPE_MEMORY_LIMIT', '2GB') }}"
      plugins:
        - module: kype.warehouse.building.plugin
