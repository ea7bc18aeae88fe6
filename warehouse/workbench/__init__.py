"""`kype serve`: pages over the same `Warehouse` as the commands."""
