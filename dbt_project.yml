name: kype
profile: kype

model-paths: [models]
macro-paths: [macros]
seed-paths: [seeds/reference]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false
  use_fast_test_edges: true

vars:
  why_provisional: A question about its records is open.

on-run-end: "{{ test_together(results) }}"

seeds:
  kype:
    +schema: reference
    +full_refresh: true  # or a seed that gains a column cannot be rebuilt in an older warehouse

# No views: a view names its database, and would break when the file is renamed.
models:
  kype:
    +materialized: table
    staging:
      +materialized: ephemeral
    core:
      +schema: core
      rivers:
        populations: {+tags: [every_population]}
    intermediate:
      +schema: intermediate
      questions:
        int_asked: {+tags: [every_population]}
    estimates:
      +schema: estimates
    marts:
      +schema: marts
      +contract: {enforced: true}
      star:
        dim_population: {+tags: [every_population]}
