"""Random elections and networks, and the hardness constructions."""

from electcontrol.generators.construction import Construction
from electcontrol.generators.hardness import dominating_set_to_mid, hitting_set_to_mdd, independent_set_to_mdd
from electcontrol.generators.majority import mcgarvey

__all__ = [
    "Construction",
    "dominating_set_to_mid",
    "hitting_set_to_mdd",
    "independent_set_to_mdd",
    "mcgarvey",
]
