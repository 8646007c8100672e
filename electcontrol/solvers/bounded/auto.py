"""BDD the quickest way: reduce, split into components, and give each a tightened integer program."""

import time
from collections.abc import Iterator

import numpy as np

from electcontrol.solvers.backtracking import Remaining
from electcontrol.solvers.bounded.estimates import disjoint_stars, estimate, greedy
from electcontrol.solvers.bounded.mip import star_program
from electcontrol.solvers.bounded.reductions import Reduced, dominated
from electcontrol.solvers.highs import Program, Values, minimize
from electcontrol.solvers.indexed import IndexedGraph
from electcontrol.solvers.problem import BoundedProblem
from electcontrol.solvers.run import Run
from electcontrol.solvers.wording import counted, offer_aloud

# Starting HiGHS costs more than solving a tiny component, so those share programs.
TINY_COMPONENT = 20
SHARED_PROGRAM = 200
SECONDS_BETWEEN_REPORTS = 0.25


def bounded_auto(problem: BoundedProblem, run: Run) -> None:
    estimate(problem, run)
    if run.settled:
        return
    reduced = Reduced(problem, run)
    parts = [_Part(vertices, reduced, run) for vertices in _batches(reduced.components())]
    if run.recording:
        left = [v for part in parts for v in part.vertices]
        run.step(
            f"Reduction rules delete {run.names(reduced.deleted)}, "
            f"and leave {counted(len(left), 'vertex', 'vertices')} for integer programs to decide on.",
            deleted=reduced.deleted,
            focus=left,
        )
    total = _Total(reduced.deleted, parts, run)
    try:
        for part in parts:
            total.solve(part)
    finally:
        total.report()


def _batches(components: list[list[int]]) -> Iterator[list[int]]:
    batch: list[int] = []
    for component in components:
        if batch and (len(component) > TINY_COMPONENT or len(batch) >= SHARED_PROGRAM):
            yield batch
            batch = []
        batch += component
    if batch:
        yield batch


class _Part:
    """Whole components, numbered from 0, with their best set and their lower bound."""

    def __init__(self, vertices: list[int], reduced: Reduced, run: Run) -> None:
        self.vertices = vertices
        number = {v: place for place, v in enumerate(vertices)}
        against = [sorted(number[u] for u in reduced.adjacent[v]) for v in vertices]
        kept = frozenset(number[v] for v in vertices if v in reduced.kept)
        graph = IndexedGraph(tuple(vertices), False, against)
        self.problem = BoundedProblem(graph=graph, max_degree=reduced.limit, protected=kept)
        self.best = greedy(self.problem, run)
        self.bound = disjoint_stars(Remaining(graph, kept), range(len(graph)), reduced.limit)

    def program(self, run: Run) -> Program:
        adjacent = [set(others) for others in self.problem.graph.against]
        limit, kept = self.problem.max_degree, self.problem.protected
        program = star_program(adjacent, limit, kept, run)
        for clique in _covering_cliques(adjacent, run):
            if len(clique) > limit + 1:
                program.require(clique, at_least=len(clique) - limit - 1)
        for v in range(len(adjacent)):
            run.tick()
            for u in sorted(dominated(v, adjacent) - kept):
                if v not in kept and (len(adjacent[u]), u) < (len(adjacent[v]), v):
                    program.require([v, u], [1, -1], at_least=0)
        return program


def _covering_cliques(adjacent: list[set[int]], run: Run) -> Iterator[list[int]]:
    """Maximal cliques that between them hold every edge. At most d + 1 vertices of a clique can stay."""
    uncovered = [set(others) for others in adjacent]
    for v, open_ends in enumerate(uncovered):
        while open_ends:
            clique = [v, open_ends.pop()]
            common = adjacent[v] & adjacent[clique[1]]
            run.tick()
            for u in sorted(common, key=lambda u: (-len(adjacent[u] & common), u)):
                if adjacent[u].issuperset(clique):
                    clique.append(u)
            for u in clique:
                uncovered[u].difference_update(clique)
            yield clique


class _Total:
    """The parts' sets and bounds, added up for the run."""

    def __init__(self, forced: list[int], parts: list[_Part], run: Run) -> None:
        self.forced, self.parts, self.run = forced, parts, run
        self.bound = len(forced) + sum(part.bound for part in parts)
        self.report()

    def solve(self, part: _Part) -> None:
        elsewhere = self.bound - part.bound
        below = min(len(part.best), self.run.to_beat - elsewhere)
        if part.bound >= below:
            return

        def raise_bound(size: int) -> None:
            part.bound = max(part.bound, size)
            self.bound = elsewhere + part.bound
            # Putting the set together takes O(n), too long to do after each of many small parts.
            if time.perf_counter() - self.reported > SECONDS_BETWEEN_REPORTS:
                self.report()

        def improve(values: Values) -> None:
            part.best = np.flatnonzero(values).tolist()

        minimize(part.program(self.run), self.run, below=below, on_solution=improve, on_bound=raise_bound)
        raise_bound(min(below, len(part.best)))

    def report(self) -> None:
        if len(self.forced) + sum(len(part.best) for part in self.parts) < self.run.to_beat:
            offer_aloud(self.run, self.forced + [part.vertices[v] for part in self.parts for v in part.best])
        self.run.raise_bound(self.bound)
        self.reported = time.perf_counter()
