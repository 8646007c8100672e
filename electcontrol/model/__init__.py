"""Elections and networks: immutable, with their tallies, scores and winners."""

from electcontrol.model.ballots import Ballot
from electcontrol.model.election import Election
from electcontrol.model.network import Network

__all__ = ["Ballot", "Election", "Network"]
