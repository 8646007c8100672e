"""List the smallest sets by asking `auto` narrower and narrower questions."""

from dataclasses import dataclass, field, replace

import numpy as np

from electcontrol.solvers.auto import auto
from electcontrol.solvers.problem import ControlProblem
from electcontrol.solvers.run import Monitor, Run

Chosen = frozenset[int]


@dataclass
class Census:
    """What is known so far. It is true at every moment, so a stopped run can return it."""

    cap: int
    sets: list[Chosen] = field(default_factory=list)
    complete: bool = False
    in_every: Chosen = frozenset()
    in_every_proven: bool = False


def take_census(problem: ControlProblem, run: Run, census: Census) -> None:
    auto(problem, run)
    if run.best is None:
        census.complete = census.in_every_proven = True
        return
    first = run.best
    census.sets.append(first)

    def find(deleted: Chosen, kept: Chosen) -> Chosen | None:
        run.tick()
        left = np.flatnonzero(~problem.graph.mask(deleted))
        number = {v: i for i, v in enumerate(left.tolist())}
        narrowed = replace(
            problem,
            graph=problem.graph.induced(~problem.graph.mask(deleted)),
            target=number[problem.target],
            protected=frozenset(number[v] for v in problem.protected | kept),
        )
        monitor = Monitor(should_stop=lambda: run.must_stop)
        inner = Run(narrowed, "auto", budget=len(first) - len(deleted), monitor=monitor)
        auto(narrowed, inner)
        return None if inner.best is None else deleted | frozenset(left[list(inner.best)].tolist())

    common = first
    for v in sorted(first):
        if v in common:
            other = find(census.in_every, frozenset([v]))
            census.in_every |= {v} if other is None else set()
            common &= other or common
    census.in_every_proven = True
    stack = [(census.in_every, frozenset[int](), first)]
    while stack:
        deleted, kept, found = stack.pop()
        for v in sorted(found - deleted):
            if (other := find(deleted, kept | {v})) is not None:
                if len(census.sets) == census.cap:
                    return
                census.sets.append(other)
                stack.append((deleted, kept | {v}, other))
            deleted |= {v}
    census.complete = True
