"""Spawners and their offspring."""
