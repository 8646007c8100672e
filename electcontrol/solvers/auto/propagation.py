"""Decide every vertex whose fate follows from a branch's choices."""

import numpy as np

from electcontrol.solvers.auto.arena import Arena
from electcontrol.solvers.auto.branches import Allowance, Branches
from electcontrol.solvers.auto.tables import Floats
from electcontrol.solvers.indexed import Mask
from electcontrol.solvers.run import Run


def propagate(arena: Arena, branches: Branches, most: int, run: Run) -> Branches:
    """The branches that may still hold a set of at most `most`, each with all that it implies."""
    possible = branches.bound[:, 0] <= most
    active = np.arange(branches.size)
    alive, kept, level = branches.alive, branches.kept, branches.level
    while len(active):
        run.tick()
        holds, now_alive, now_kept = _deduce(arena, alive, kept, level, most)
        possible[active] &= holds
        changed = holds & ((now_alive != alive) | (now_kept != kept)).any(axis=1)
        active, alive, kept, level = active[changed], now_alive[changed], now_kept[changed], level[changed]
        branches.alive[active], branches.kept[active] = alive, kept
    return branches.pick(possible)


def _deduce(arena: Arena, alive: Mask, kept: Mask, level: Floats, most: int) -> tuple[Mask, Mask, Mask]:
    """Which branches are free of contradiction, and who is alive and kept after one round."""
    living, staying, surplus, room, _, spare = Allowance.of(arena, alive, kept, level, most)
    free = alive & ~kept

    # Two limits on how far behind the target a vertex can end: no more neighbors stay, or the level is met.
    helped = arena.helps.row_sums(living) + arena.base
    by_choice = helped - arena.harms.row_sums(staying) - free * arena.own
    slack = np.minimum(by_choice, helped - arena.harms.row_sums(living) + surplus)

    goes = (slack < 0) | (free & (arena.own > room))
    stays = (arena.own > surplus) | ((spare <= 0) & ~arena.neighbors)
    if np.count_nonzero(tight := kept & (slack == 0)):
        stays |= arena.helps.column_sums(arena.floats(tight)) > 0
        goes |= free & (arena.harms.column_sums(arena.floats(tight & (by_choice == 0))) > 0)
    kept = kept | (free & stays)
    holds = ~(kept & goes).any(axis=1) & (np.minimum(np.minimum(surplus, room), spare) >= 0)[:, 0]
    return holds, alive & ~goes, kept
