"""Questions that only the user can settle, and the figures that are provisional until then."""
