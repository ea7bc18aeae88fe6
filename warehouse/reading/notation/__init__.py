"""How crews write a header or a cell. It knows nothing of files or tables."""
