"""List the smallest sets, and find who is in all of them.

Once the smallest size is known, `auto`'s branch and bound runs again without ever tightening its limit. It
discards only branches that hold no set of that size, so it passes every one of them.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from electcontrol.solvers.auto import auto
from electcontrol.solvers.auto.arena import Arena
from electcontrol.solvers.auto.levels import Standpoint, open_levels
from electcontrol.solvers.auto.tree import Tree
from electcontrol.solvers.losing import Chase
from electcontrol.solvers.problem import ControlProblem
from electcontrol.solvers.run import Monitor, Run
from electcontrol.solvers.scoring import Scoring

Chosen = frozenset[int]


@dataclass
class Census:
    """What is known so far. It is true at every moment, so a stopped run can return it."""

    cap: int
    sets: dict[Chosen, None] = field(default_factory=dict)  # in the order of discovery
    overflowed: bool = False
    complete: bool = False
    common: Chosen = frozenset()  # to all sets seen, listed or not
    in_every: Chosen = frozenset()
    in_every_proven: bool = False

    def add(self, chosen: Chosen) -> None:
        self.common = self.common & chosen if self.sets else chosen
        if chosen in self.sets or len(self.sets) < self.cap:
            self.sets[chosen] = None
        else:
            self.overflowed = True


def take_census(problem: ControlProblem, run: Run, census: Census) -> None:
    scoring = Scoring(problem.graph, problem.alpha)
    auto(problem, run, scoring)
    if run.best is not None:
        census.add(run.best)
    if run.best and problem.goal.is_destructive:
        _list_losses(Chase(problem, scoring), run, census)
    elif run.best:
        _list_wins(Standpoint(problem, scoring), run, census)
    census.complete = not census.overflowed
    census.in_every, census.in_every_proven = census.common, True


def _list_losses(chase: Chase, run: Run, census: Census) -> None:
    for rival in np.flatnonzero(chase.costs == run.to_beat).tolist():
        census.common &= chase.needed(rival)
        for chosen in chase.ways(rival):
            run.tick()
            census.add(chosen)
            if census.overflowed:
                break
        if census.overflowed and not census.common:
            return


def _list_wins(view: Standpoint, run: Run, census: Census) -> None:
    collector = _Collector(run, census)
    levels = open_levels(view, collector)
    census.in_every = frozenset(np.flatnonzero(levels.peeled_at <= levels.lows[0]).tolist())
    arena = Arena(view, levels, collector)
    tree = Tree(arena, collector, run.to_beat)
    while not (tree.finished or census.overflowed):
        tree.advance()
    if not census.overflowed:
        return
    for member, vertex in enumerate(arena.members.tolist()):
        if vertex in census.common:
            tree = Tree(arena, _Collector(run, census), run.to_beat, keeping=member)
            while vertex in census.common and not tree.finished:
                tree.advance()
            census.in_every |= census.common & {vertex}


class _Collector(Run):
    """A run that hands sets of a solved run's size to the census, and goes on asking for more."""

    def __init__(self, solved: Run, census: Census) -> None:
        monitor = Monitor(should_stop=lambda: solved.must_stop)
        super().__init__(solved.problem, solved.method, monitor=monitor)
        self.to_beat = solved.to_beat + 1
        self.census = census

    def offer(self, deleted: Iterable[int]) -> bool:
        if len(chosen := frozenset(deleted)) < self.to_beat:
            self.census.add(chosen)
        return False
