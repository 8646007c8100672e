"""A module for each shape of election, with `fit` to recognize it and `read` to read it."""
