"""Projecting a run before it has ended."""
