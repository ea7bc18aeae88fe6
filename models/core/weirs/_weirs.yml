models:
  - name: weir_counts
    description: One row for each weir and day. Timed counts are added up, and fish going down are taken off.
  - name: weir_removals
    description: One row for each year, weir, origin and kind of removal that `weir_counts` gives by its `disposition`.
