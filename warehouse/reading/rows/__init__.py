"""Which of a table's rows become records, and an account of the others."""
