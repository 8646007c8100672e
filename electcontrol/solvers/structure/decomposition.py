"""Tree decompositions from elimination orders.

To eliminate a vertex is to remove it and make its neighbors a clique. The vertex and those neighbors
form a bag, whose parent is the bag of the neighbor that is eliminated next.
"""

import heapq
from collections.abc import Callable, Iterator

from electcontrol.solvers.indexed import IndexedGraph

Bag = tuple[int, ...]  # in the order of elimination


def underlying(graph: IndexedGraph) -> list[set[int]]:
    """Each vertex's neighbors, whichever way the arcs point."""
    if not graph.directed:
        return [set(others) for others in graph.against]
    return [{*tails, *heads} for tails, heads in zip(graph.against, graph.affects, strict=True)]


def least_degree_first(adjacent: list[set[int]], absorb: Callable[[int], None]) -> Iterator[int]:
    """Yield a vertex of least degree, remove it, let `absorb` add edges among its neighbors, and repeat."""
    heap = [(len(others), v) for v, others in enumerate(adjacent)]
    heapq.heapify(heap)
    gone = [False] * len(adjacent)
    while heap:
        degree, v = heapq.heappop(heap)
        if gone[v] or degree != len(adjacent[v]):
            continue
        yield v
        gone[v] = True
        for u in adjacent[v]:
            adjacent[u].remove(v)
        absorb(v)
        for u in adjacent[v]:
            heapq.heappush(heap, (len(adjacent[u]), u))


def eliminate(adjacent: list[set[int]]) -> Iterator[tuple[int, set[int]]]:
    """Each vertex with the rest of its bag, by the minimum-degree heuristic. Uses up `adjacent`.

    Bags come one at a time, unlike networkx's, so that a caller can stop when they grow too large.

    >>> list(eliminate([{1}, {0, 2}, {1}]))
    [(0, {1}), (1, {2}), (2, set())]
    """

    def make_clique(v: int) -> None:
        for u in adjacent[v]:
            adjacent[u] |= adjacent[v]
            adjacent[u].remove(u)

    return ((v, adjacent[v]) for v in least_degree_first(adjacent, make_clique))


def bags_within(graph: IndexedGraph, width: int, tick: Callable[[], None]) -> list[Bag] | None:
    """A bag for each vertex, its first, which hangs below the bag of its second. None if one is too wide.

    Children come before their parent, and the largest subtree first, so that at any moment only
    O(log n) bags have some children done and some not.
    """
    rests: dict[int, set[int]] = {}
    for v, others in eliminate(underlying(graph)):
        tick()
        if len(others) > width:
            return None
        rests[v] = others
    position = {v: place for place, v in enumerate(rests)}
    sizes, stack = [1] * len(graph), []
    children: list[list[Bag]] = [[] for _ in rests]
    for v, others in rests.items():
        bag = (v, *sorted(others, key=position.__getitem__))
        if others:
            children[bag[1]].append(bag)
            sizes[bag[1]] += sizes[v]
        else:
            stack.append(bag)
    parents_first = []
    while stack:
        parents_first.append(bag := stack.pop())
        stack += sorted(children[bag[0]], key=lambda child: -sizes[child[0]])
    return parents_first[::-1]
