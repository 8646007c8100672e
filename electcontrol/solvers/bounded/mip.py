"""BDD as an integer program, with x[v] = 1 if v is deleted.

A vertex with e neighbors too many is deleted, or loses that many: e x[v] + Σ x[neighbors] >= e.
"""

from collections.abc import Collection, Sequence

import numpy as np

from electcontrol.solvers.bounded.estimates import estimate
from electcontrol.solvers.highs import Program, minimize
from electcontrol.solvers.problem import BoundedProblem
from electcontrol.solvers.run import Run
from electcontrol.solvers.wording import offer_aloud


def bounded_mip(problem: BoundedProblem, run: Run) -> None:
    estimate(problem, run)
    if run.settled:
        return
    run.step("Write one inequality for each crowded vertex, and let HiGHS look for a smaller set.")
    minimize(
        star_program(problem.graph.against, problem.max_degree, problem.protected, run),
        run,
        below=run.to_beat,
        on_solution=lambda values: offer_aloud(run, np.flatnonzero(values).tolist()),
        on_bound=run.raise_bound,
    )


def star_program(adjacent: Sequence[Collection[int]], limit: int, kept: Collection[int], run: Run) -> Program:
    program = Program([1] * len(adjacent), upper=[v not in kept for v in range(len(adjacent))])
    for v, others in enumerate(adjacent):
        run.tick()
        if (excess := len(others) - limit) > 0:
            program.require([v, *others], [excess] + [1] * len(others), at_least=excess)
    return program
