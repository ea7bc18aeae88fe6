"""Where fish spawned, by kind of habitat."""
