"""Whether a study saw the whole season."""
