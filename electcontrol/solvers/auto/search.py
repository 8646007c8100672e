import numpy as np

from electcontrol.solvers.auto.branches import joined, roots
from electcontrol.solvers.auto.propagation import propagate
from electcontrol.solvers.auto.relaxation import Relaxation


def search(arena, levels, run):
    st = T["strat"]
    if st in (0, 1):
        return search1(arena, levels, run, 10**9)
    search1(arena, levels, run, 10**9, T.get("pre", 1))
    while not run.settled:
        cap = run.lower_bound
        if st == 3:
            cap += (run.to_beat - 1 - cap) // T.get("div", 3)
        search1(arena, levels, run, cap)
        run.raise_bound(cap + 1)


def search1(arena, levels, run, cap, steps=10**9):
    relax = Relaxation(arena)
    stack = [roots(arena, levels, np.flatnonzero(levels.bounds <= cap))]
    while stack and not run.settled:
        if steps < 10**8:
            run.raise_bound(int(np.ceil(min(p.bound.min() for p in stack))) + arena.outside_deleted)
        steps -= 1
        if steps < 0:
            return
        if T["strat"] == 1:
            al = joined(stack)
            stack = [al.pick(np.argsort(al.bound, kind="stable"))]
        parts, n = [], 0
        while stack and n < T["batch"]:
            p = stack.pop()
            if n + p.size > T["batch"]:
                k = T["batch"] - n
                stack.append(p.pick(slice(k, None)))
                p = p.pick(slice(k))
            parts.append(p)
            n += p.size
        b = joined(parts)
        run.tick("branches", b.size)
        run.tick("steps")
        most = min(cap, run.to_beat - 1) - arena.outside_deleted
        b = propagate(arena, b, most, run)
        if not b.size:
            continue
        living = arena.floats(b.alive)
        done = ~((arena.effects.row_sums(living) + arena.base < 0) & b.alive).any(axis=1)
        if done.any():
            arena.offer(b.alive[(living.sum(1) * done + done).argmax()], run)
            b = b.pick(~done)
            most = min(cap, run.to_beat - 1) - arena.outside_deleted
        if not b.size:
            continue
        run.tick("lps", b.size)
        b = relax.tighten(b, most, run)
        if not b.size:
            continue
        rounding(arena, b, run)
        x, y, g, big = b.shares, b.weights, relax.g, relax.big
        free = b.alive & ~b.kept
        frac = np.minimum(x, 1 - x)
        rule = T["rule"]
        if rule == 0:
            s = (frac + 0.01) * np.where(arena.neighbors, 1, 0.001)
        elif rule == 1:
            s = frac + 0.01
        elif rule == 2:
            s = (x + 0.01) * np.where(arena.neighbors, 1, 0.001)
        elif rule == 3:
            s = y * big * (frac + 0.02) + 0.001 * frac + 1e-5
        elif rule == 4:
            s = (y * big + T.get("h", 0.3) * arena.harms.column_sums(y)) * (frac + 0.02) + 1e-4 * frac + 1e-6
        elif rule == 5:
            s = (
                (y * big + T.get("h", 0.3) * (arena.harms.column_sums(y) + arena.helps.column_sums(y)))
                * (frac + 0.02)
                + 1e-4 * frac
                + 1e-6
            )
        elif rule == 6:
            s = (
                (y * big + T.get("h", 0.3) * arena.harms.column_sums(y)) * (x * (1.2 - x) + 0.02)
                + 1e-4 * frac
                + 1e-6
            )
        s = s * free
        order = np.argsort(b.bound, kind="stable")
        b, s = b.pick(order), s[order]
        while True:
            v = s.argmax(1)
            ar = np.arange(b.size)
            can = s[ar, v] > 0
            s[ar, v] = 0
            idx = ar.repeat(1 + can)
            first = np.cumsum(1 + can) - 1 - can
            b, s = b.pick(idx), s[idx]
            b.kept[first[can], v[can]] = True
            b.alive[first[can] + 1, v[can]] = False
            if b.size * 2 > T["fill"] or not can.any():
                break
        stack.append(b)
    run.raise_bound(cap + 1)


def rounding(arena, b, run):
    b = b.pick(np.argsort(b.bound)[:16])
    order = np.argsort(-b.shares * arena.neighbors - b.kept, axis=1, kind="stable")
    fits = arena.own[order].cumsum(1) <= b.level[:, None] + arena.view.band - 1
    keep = np.empty_like(fits)
    keep[np.arange(b.size)[:, None], order] = fits
    keep = (keep & b.alive) | ~arena.neighbors
    need = arena.size - (run.to_beat - 1 - arena.outside_deleted)
    while len(keep := keep[keep.sum(1) >= need]):
        bad = keep & (arena.effects.row_sums(arena.floats(keep)) + arena.base < 0)
        if not bad.any():
            arena.offer(keep[keep.sum(1).argmax()], run)
            return
        badn = bad & arena.neighbors
        keep &= ~np.where(badn.any(1)[:, None], badn, bad)
