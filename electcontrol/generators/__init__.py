"""Random elections and networks, and the hardness constructions."""

from electcontrol.generators.construction import Construction
from electcontrol.generators.hardness import dominating_set_to_mid, hitting_set_to_mdd, independent_set_to_mdd
from electcontrol.generators.majority import mcgarvey
from electcontrol.generators.random_elections import random_election
from electcontrol.generators.random_networks import random_network

__all__ = [
    "Construction",
    "dominating_set_to_mid",
    "hitting_set_to_mdd",
    "independent_set_to_mdd",
    "mcgarvey",
    "random_election",
    "random_network",
]
