"""A module for each shape of network, with `fit` to recognize it and `read` to read it."""
