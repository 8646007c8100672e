"""Tabu search for better sets, by several walkers at once.

Each walker holds one more survivor than the best set leaves, and swaps members in and out to lower a
penalty that grows exponentially as a survivor gains on the target. It proves nothing, but a good set makes
the proof much shorter, and is the answer if time runs out.
"""

import numpy as np

from electcontrol.solvers.auto.arena import Arena
from electcontrol.solvers.auto.tables import Floats
from electcontrol.solvers.indexed import Mask, Numbers
from electcontrol.solvers.run import Run

WALKERS = 24
SWAPS_PER_TURN = 12
LONGEST_TABU = 6
STEEPNESS = 1.0
NOISE = 0.1
# In defeats. Penalties stop growing here, which keeps them finite.
LARGEST_GAP = 20


class Walkers:
    def __init__(self, arena: Arena, run: Run) -> None:
        self.arena, self.run = arena, run
        self.random = np.random.default_rng(0)
        self.steepness = STEEPNESS / arena.defeat
        self.on_entry = arena.effects.mapped(lambda effect, _: np.expm1(-self.steepness * effect))
        self.on_exit = arena.effects.mapped(lambda effect, _: np.expm1(self.steepness * effect))
        self.count = arena.rows_at_once(WALKERS)
        self.survivors = np.zeros((self.count, arena.size), np.bool_)
        self.tabu_until = np.zeros(self.survivors.shape, np.intp)
        self.moves = 0
        self.known: frozenset[int] | None = None
        self._scatter(np.arange(self.count))

    def advance(self) -> None:
        arena, run = self.arena, self.run
        if run.best is not None and run.best is not self.known:
            self.survivors[: (self.count + 1) // 2] = ~arena.view.scoring.graph.mask(run.best)[arena.members]
        self._scatter(self.random.integers(self.count, size=1))
        for _ in range(SWAPS_PER_TURN):
            run.tick("swaps", self.count)
            self.moves += 1
            self._enter()
            self._exit()
        self.known = run.best

    def _scatter(self, walkers: Numbers) -> None:
        """Start these walkers afresh, each with random neighbors at a random open level."""
        arena = self.arena
        levels = self.random.choice(arena.levels.lows, (len(walkers), 1))
        chosen = self.random.random((len(walkers), arena.size)) * arena.own.sum() < levels
        self.survivors[walkers] = chosen | ~arena.neighbors | arena.pinned

    def _look(self) -> tuple[Floats, Floats, Floats]:
        """Each walker's survivors as numbers and its count of deletions, and every member's slack."""
        arena = self.arena
        present = arena.floats(self.survivors)
        slack, deletions = arena.effects.row_sums(present) + arena.base, arena.deletions(present)
        valid = ((slack * present).min(axis=1) >= 0) & (deletions[:, 0] < self.run.to_beat)
        arena.offer(self.survivors[valid], self.run)
        return present, deletions[:, 0], slack

    def _penalty(self, slack: Floats) -> Floats:
        penalty: Floats = np.exp(np.clip(-self.steepness * slack, -LARGEST_GAP, LARGEST_GAP))
        return penalty

    def _enter(self) -> None:
        arena = self.arena
        present, deletions, slack = self._look()
        change = self.on_entry.column_sums(self._penalty(slack) * present) + self._penalty(slack - arena.own)
        fits = arena.own <= arena.top_level - arena.score(present)
        self._flip(change, ~self.survivors & fits, deletions >= self.run.to_beat - 1)

    def _exit(self) -> None:
        arena = self.arena
        present, deletions, slack = self._look()
        penalty = self._penalty(slack) * present
        change = self.on_exit.column_sums(penalty) - penalty * np.exp(-self.steepness * arena.own)
        self._flip(change, self.survivors & ~arena.pinned, deletions < self.run.to_beat - 1)

    def _flip(self, change: Floats, allowed: Mask, moving: Mask) -> None:
        """Make each moving walker's cheapest allowed change, and bar its undoing for a while."""
        change += NOISE * self.random.random(change.shape, np.float32)
        allowed &= self.tabu_until <= self.moves
        member = np.where(allowed, change, np.inf).argmin(axis=1)
        walkers = np.flatnonzero(moving & allowed.any(axis=1))
        self.survivors[walkers, member[walkers]] ^= True
        self.tabu_until[walkers, member[walkers]] = (
            self.moves + 1 + self.random.integers(LONGEST_TABU, size=len(walkers))
        )
