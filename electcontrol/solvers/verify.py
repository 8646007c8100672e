"""The definitions, written out plainly. No solver uses this code to find its sets."""

from collections.abc import Set
from fractions import Fraction

from electcontrol.solvers.problem import BoundedProblem, Problem


def meets_definition(problem: Problem, deleted: Set[int]) -> bool:
    """Whether deleting these vertices is allowed and reaches the problem's goal."""
    if deleted & problem.unremovable:
        return False
    kept = set(range(len(problem.graph))) - deleted
    against = {v: kept.intersection(problem.graph.against[v]) for v in kept}
    if isinstance(problem, BoundedProblem):
        return all(len(others) <= problem.max_degree for others in against.values())

    dropped: dict[int, int | Fraction] = {v: len(others) for v, others in against.items()}
    if problem.alpha != 1:
        ties = {v: len(kept) - 1 - len(others) for v, others in against.items()}
        for others in against.values():
            for winner in others:
                ties[winner] -= 1
        dropped = {v: dropped[v] + (1 - problem.alpha) * ties[v] for v in kept}
    least = min(dropped.values())
    winners = {v for v in kept if dropped[v] == least}
    wins = winners == {problem.target} if problem.goal.is_sole else problem.target in winners
    return wins != problem.goal.is_destructive
