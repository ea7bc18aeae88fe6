"""Where in a sheet the table is, and which of its rows are titles, totals or remarks."""
