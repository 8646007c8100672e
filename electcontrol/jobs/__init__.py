"""Solves that must not hold up the server: tried briefly in place, then queued for a worker process."""
