"""Scores, places and winners, with some candidates or members taken out."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from electcontrol.model import Election, Network
from electcontrol.words import counted

Model = Election | Network
Score = int | Fraction


@dataclass(frozen=True)
class Standings:
    """`scores` runs from first place to last: points in an election, conflicts in a network."""

    scores: dict[str, Score]
    unit: str

    @classmethod
    def of(
        cls, model: Model, deleted: Collection[Hashable] = (), alpha: Fraction = Fraction(1)
    ) -> "Standings":
        if isinstance(model, Network):
            return cls(_conflicts(model, deleted), "conflict")
        return cls(_points(model, deleted, alpha), "point")

    @cached_property
    def places(self) -> dict[str, int]:
        """Equal scores share a place."""
        first_with: dict[Score, int] = {}
        return {
            name: first_with.setdefault(score, at) for at, (name, score) in enumerate(self.scores.items(), 1)
        }

    @cached_property
    def winners(self) -> list[str]:
        return [name for name, place in self.places.items() if place == 1]

    def score_in_words(self, name: str) -> str:
        return counted(self.scores[name], self.unit)


def names_in(model: Model) -> tuple[str, ...]:
    return model.candidates if isinstance(model, Election) else tuple(model.graph)


def noun_for(model: Model) -> str:
    return "candidate" if isinstance(model, Election) else "member"


def rule_name(model: Model, alpha: Fraction = Fraction(1)) -> str:
    """The rule in force, and what it means."""
    if isinstance(model, Network):
        return "Disharmony rule: the fewest conflicts wins"
    if alpha == 1:
        return "Llull’s rule: a point for each head-to-head win or tie"
    return f"Copeland’s rule with α = {alpha}: a point for each head-to-head win, {alpha} for a tie"


def _points(election: Election, deleted: Collection[Hashable], alpha: Fraction) -> dict[str, Score]:
    kept = np.array([name not in deleted for name in election.candidates])
    beats = election.counts > election.counts.T
    wins = beats[:, kept].sum(axis=1)
    ties = int(kept.sum()) - 1 - wins - beats[kept].sum(axis=0)
    tie: Score = int(alpha) if alpha.denominator == 1 else alpha
    points = {election.candidates[at]: int(wins[at]) + tie * int(ties[at]) for at in np.flatnonzero(kept)}
    return dict(sorted(points.items(), key=lambda entry: -entry[1]))


def _conflicts(network: Network, deleted: Collection[Hashable]) -> dict[str, Score]:
    conflicts = {name: degree for name, degree in network.graph.degree if name not in deleted}
    for name in deleted:
        for other in network.graph[name]:
            if other in conflicts:
                conflicts[other] -= 1
    return dict(sorted(conflicts.items(), key=lambda entry: entry[1]))
