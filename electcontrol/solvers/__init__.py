"""Graph in, Result out: a module per algorithm, and one table of methods."""
