"""Columns of text as typed values, with their faults."""
