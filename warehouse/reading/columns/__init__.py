"""Which records a table holds, and which of its columns gives each field."""
