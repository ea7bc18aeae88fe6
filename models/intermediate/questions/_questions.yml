models:
  - name: int_asked
    description: One row for each open question about stored records, in each population and year, and for each confirmation.
