"""Who would have to drop out for this candidate to win?"""

from electcontrol.analysis.margins import margins, spoilers, unseating_sets
from electcontrol.analysis.optima import SmallestSets, all_smallest_sets
from electcontrol.errors import InputError
from electcontrol.model import Ballot, Election, Network
from electcontrol.solvers.deletion import (
    bounded_degree_deletion,
    minimum_degree_deletion,
    minimum_indegree_deletion,
)
from electcontrol.solvers.result import Result, Status
from electcontrol.solvers.run import Monitor

__all__ = [
    "Ballot",
    "Election",
    "InputError",
    "Monitor",
    "Network",
    "Result",
    "SmallestSets",
    "Status",
    "all_smallest_sets",
    "bounded_degree_deletion",
    "margins",
    "minimum_degree_deletion",
    "minimum_indegree_deletion",
    "spoilers",
    "unseating_sets",
]
