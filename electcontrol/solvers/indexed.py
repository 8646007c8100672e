"""The graph as solvers see it: vertices numbered from 0 in a reproducible order."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from electcontrol.errors import InputError, unknown_name


@dataclass(frozen=True, eq=False)
class IndexedGraph:
    """`against[v]` lists, in rising order, who beats v or is in conflict with v."""

    vertices: tuple[Hashable, ...]
    directed: bool
    against: list[list[int]]

    @classmethod
    def from_networkx(cls, graph: nx.Graph) -> "IndexedGraph":
        if not isinstance(graph, nx.Graph) or graph.is_multigraph():
            raise InputError(
                f"Expected a networkx Graph or DiGraph, not a {type(graph).__name__}. Convert it first."
            )
        for looped in nx.nodes_with_selfloops(graph):
            raise InputError(f"{looped!r} has an edge to itself. Remove the graph's loops first.")
        vertices = _in_stable_order(graph)
        index = {vertex: number for number, vertex in enumerate(vertices)}
        against = graph.pred if graph.is_directed() else graph.adj
        return cls(
            vertices, graph.is_directed(), [sorted(map(index.__getitem__, against[v])) for v in vertices]
        )

    def __len__(self) -> int:
        return len(self.vertices)

    @cached_property
    def affects(self) -> list[list[int]]:
        """`affects[u]` lists the vertices whose degree falls when u is deleted."""
        if not self.directed:
            return self.against
        heads: list[list[int]] = [[] for _ in self.vertices]
        for head, tails in enumerate(self.against):
            for tail in tails:
                heads[tail].append(head)
        return heads

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {vertex: number for number, vertex in enumerate(self.vertices)}

    def number(self, vertex: Hashable) -> int:
        try:
            return self._numbers[vertex]
        except (KeyError, TypeError):
            raise unknown_name("candidate" if self.directed else "vertex", vertex, self.vertices) from None

    def named(self, numbers: Iterable[int]) -> frozenset[Hashable]:
        return frozenset(self.vertices[number] for number in numbers)


def _in_stable_order(graph: nx.Graph) -> tuple[Hashable, ...]:
    # A graph built from a set of names lists them in hash order, which changes between processes.
    try:
        return tuple(sorted(graph))
    except TypeError:
        return tuple(sorted(graph, key=lambda vertex: (type(vertex).__name__, str(vertex))))
