"""The table of methods: which problems each one solves, and which options it takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from electcontrol.errors import InputError, unknown_name
from electcontrol.solvers.auto import auto
from electcontrol.solvers.brute_force import brute_force
from electcontrol.solvers.mip import mip
from electcontrol.solvers.problem import BoundedProblem, Goal, Kind, Problem
from electcontrol.solvers.run import Run

Solver = Callable[[Any, Run], None]


@dataclass(frozen=True, kw_only=True)
class Method:
    solvers: Mapping[Kind, Solver]
    idea: str
    bounds: Mapping[Kind, str]  # running times
    goals: tuple[Goal, ...] = (Goal.SOLE_WINNER,)
    takes_alpha: bool = False
    takes_protected: bool = True

    def obstacle(self, problem: Problem) -> str | None:
        """What about the problem this method cannot take, if anything."""
        if problem.kind not in self.solvers:
            return f"does not solve {problem.kind}"
        if isinstance(problem, BoundedProblem):
            return None
        if problem.goal not in self.goals:
            return f"cannot take the goal '{problem.goal}'"
        if problem.alpha != 1 and not self.takes_alpha:
            return "counts ties only as Llull does (alpha = 1)"
        if problem.protected and not self.takes_protected:
            return "cannot protect anyone"
        return None


METHODS: dict[str, Method] = {
    "auto": Method(
        solvers={Kind.MID: auto, Kind.MDD: auto},
        idea="Choose the quickest exact approach for the instance's shape.",
        bounds=dict.fromkeys(Kind, "exponential at worst"),
        goals=tuple(Goal),
        takes_alpha=True,
    ),
    "mip": Method(
        solvers={Kind.MID: mip, Kind.MDD: mip},
        idea="Write the question as an integer program and hand it to HiGHS.",
        bounds=dict.fromkeys(Kind, "exponential at worst"),
        goals=tuple(Goal),
        takes_alpha=True,
    ),
    "brute-force": Method(
        solvers=dict.fromkeys(Kind, brute_force),
        idea="Try every set, smallest first.",
        bounds=dict.fromkeys(Kind, "n^k · (n + m)"),
        goals=tuple(Goal),
        takes_alpha=True,
    ),
}


def methods_for(kind: Kind) -> list[str]:
    return [name for name, method in METHODS.items() if kind in method.solvers]


def solver_for(problem: Problem, name: str) -> Solver:
    """The named method's function, or an error that names methods which can take the problem."""
    if name not in METHODS:
        raise unknown_name("method", name, METHODS)
    if obstacle := METHODS[name].obstacle(problem):
        able = ", ".join(repr(other) for other, method in METHODS.items() if not method.obstacle(problem))
        raise InputError(f"The method {name!r} {obstacle}. Use one of {able}.")
    return METHODS[name].solvers[problem.kind]
