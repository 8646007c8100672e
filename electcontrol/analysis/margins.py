"""Who could win, how safe the winners are, and whose withdrawal alone changes the result."""

from collections.abc import Hashable, Iterable, Iterator
from concurrent.futures import Executor

import numpy as np

from electcontrol.analysis.control import Source, indexed
from electcontrol.solvers.arguments import control_problem
from electcontrol.solvers.deletion import DEFAULT_TIME_LIMIT, solve
from electcontrol.solvers.problem import Goal
from electcontrol.solvers.result import Result
from electcontrol.solvers.scoring import Scoring
from electcontrol.tie_value import Alpha, tie_value


def iter_margins(
    source: Source,
    *,
    goal: str = Goal.SOLE_WINNER,
    alpha: Alpha = 1,
    protected: Iterable[Hashable] = (),
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    executor: Executor | None = None,
) -> Iterator[tuple[Hashable, Result]]:
    graph = indexed(source)
    for name in graph.vertices:
        problem = control_problem(graph, name, goal=goal, alpha=alpha, protected=protected)
        yield name, solve(problem, time_limit=time_limit)


def margins(
    source: Source,
    *,
    goal: str = Goal.SOLE_WINNER,
    alpha: Alpha = 1,
    protected: Iterable[Hashable] = (),
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    executor: Executor | None = None,
) -> dict[Hashable, Result]:
    return dict(
        iter_margins(
            source, goal=goal, alpha=alpha, protected=protected, time_limit=time_limit, executor=executor
        )
    )


def unseating_sets(
    source: Source, *, alpha: Alpha = 1, protected: Iterable[Hashable] = ()
) -> dict[Hashable, Result]:
    graph = indexed(source)
    totals = Scoring(graph, tie_value(alpha)).totals
    winners = [graph.vertices[v] for v in np.flatnonzero(totals == totals.min())]
    return {
        name: solve(control_problem(graph, name, goal=Goal.NOT_WINNER, alpha=alpha, protected=protected))
        for name in winners
    }


def spoilers(
    source: Source, *, alpha: Alpha = 1, protected: Iterable[Hashable] = ()
) -> dict[Hashable, tuple[Hashable, ...]]:
    graph = indexed(source)
    scoring = Scoring(graph, tie_value(alpha))
    winning = scoring.totals == scoring.totals.min()
    found = {}
    for u in np.flatnonzero(~winning & ~graph.mask(map(graph.number, protected))).tolist():
        alone = graph.mask([u])
        dropped = scoring.totals - scoring.dropped_to(alone)
        after = ~alone & (dropped == dropped[~alone].min())
        if (after != winning).any():
            found[graph.vertices[u]] = tuple(graph.vertices[v] for v in np.flatnonzero(after))
    return found
