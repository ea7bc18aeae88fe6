"""When the run came."""
