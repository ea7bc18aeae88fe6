"""Lengths, sex ratios and travel times."""
