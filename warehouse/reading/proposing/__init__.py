"""Mappings for a user to start from. Nothing here changes what a load stores."""
