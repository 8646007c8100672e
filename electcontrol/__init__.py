"""Who would have to drop out for this candidate to win?"""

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
    "Status",
    "bounded_degree_deletion",
    "minimum_degree_deletion",
    "minimum_indegree_deletion",
]
