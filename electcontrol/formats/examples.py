"""A few ballots, contests or edges in words, to hold against the file."""

from itertools import combinations, islice

from electcontrol.model import Ballot, Election, Network
from electcontrol.words import counted, listed

_EXAMPLES = 3
_MOST_NAMES = 8


def examples_of(model: Election | Network) -> tuple[str, ...]:
    if isinstance(model, Network):
        return tuple(f"{u} is in conflict with {v}" for u, v in islice(model.graph.edges, _EXAMPLES))
    if model.ballots is not None:
        return tuple(map(_in_words, model.ballots[:_EXAMPLES]))
    names, counts = model.candidates, model.counts
    return tuple(
        f"{names[a]} against {names[b]}: {counts[a, b]:,} to {counts[b, a]:,}"
        for a, b in islice(combinations(range(len(names)), 2), _EXAMPLES)
    )


def _in_words(ballot: Ballot) -> str:
    ranks = [_clipped(list(tied), " = ") for tied in ballot.ranks]
    silent = f"; no opinion of {listed(ballot.no_opinion)}" if ballot.no_opinion else ""
    return f"{counted(ballot.count, 'voter')}: {_clipped(ranks, ' > ') or 'no preferences'}{silent}"


def _clipped(parts: list[str], sign: str) -> str:
    return sign.join(parts if len(parts) <= _MOST_NAMES else [*parts[:_MOST_NAMES], "…"])
