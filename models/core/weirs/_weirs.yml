models:
  - name: weir_counts
    description: One row for each weir and day. Timed counts are added up, and fish going down are taken off.
