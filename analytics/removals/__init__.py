"""Fish taken from the run."""
