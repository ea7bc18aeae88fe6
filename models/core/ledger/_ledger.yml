models:
  - name: loads
    description: One row for each active load. It has the fingerprint of the code that built the marts.
  - name: record_questions
    description: One row for each question about how a load was read, in each of its populations and years.
