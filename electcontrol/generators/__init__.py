"""Random elections and networks, and the hardness constructions."""
