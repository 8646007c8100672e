import random
from functools import cache
from itertools import combinations, permutations

import networkx as nx
import pytest

import electcontrol as ec
from electcontrol.analysis import parameters as module

AVOIDING = "feedback-vertex-set-avoiding-target"


def is_acyclic(graph, vertices=(), edges=()):
    rest = graph.copy()
    rest.remove_edges_from(edges)
    rest.remove_nodes_from(vertices)
    return nx.is_directed_acyclic_graph(rest) if rest.is_directed() else not nx.cycle_basis(rest)


def fewest_vertices(graph, allowed):
    sets = (chosen for size in range(len(graph)) for chosen in combinations(allowed, size))
    return next(len(chosen) for chosen in sets if is_acyclic(graph, chosen))


def fewest_edges(graph):
    if not graph.is_directed():
        return len(nx.cycle_basis(graph))
    arcs = list(graph.edges)
    return min(sum(rank[u] > rank[v] for u, v in arcs) for rank in permutations(range(len(graph))))


def treewidth(graph):
    @cache
    def width(vertices, edges):
        def after(v):
            near = sorted(u for edge in edges if v in edge for u in edge if u != v)
            rest = {edge for edge in edges if v not in edge}.union(combinations(near, 2))
            return max(len(near), width(vertices - {v}, frozenset(rest)))

        return min(map(after, vertices), default=0)

    return width(frozenset(graph), frozenset(tuple(sorted(edge)) for edge in graph.edges))


def random_graph(seed, most):
    rng = random.Random(seed)
    return nx.gnp_random_graph(rng.randint(1, most), rng.uniform(0.2, 0.7), rng, directed=seed % 2 == 1)


def assert_witnessed(graph, target, found):
    edges = found["feedback-arc-set" if graph.is_directed() else "feedback-edge-set"]
    assert edges.value == len(edges.edges)
    assert all(graph.has_edge(*edge) for edge in edges.edges)
    assert is_acyclic(graph, edges=edges.edges)
    for name in ("feedback-vertex-set", AVOIDING):
        assert found[name].value == len(found[name].vertices)
        assert is_acyclic(graph, found[name].vertices)
    assert target not in found[AVOIDING].vertices
    assert found["treewidth"].value == len(found["treewidth"].vertices) - 1
    (busiest,) = found["max-degree"].vertices
    assert found["max-degree"].value == graph.degree[busiest] == max(dict(graph.degree).values())


@pytest.mark.parametrize("time_limit", [None, 0])
def test_values_are_exact_or_marked_as_upper_bounds(time_limit):
    for seed in range(50):
        graph = random_graph(seed, 6 if seed % 2 else 8)
        found = ec.graph_parameters(graph, 0, time_limit=time_limit)
        assert_witnessed(graph, 0, found)
        truths = [
            fewest_edges(graph),
            fewest_vertices(graph, list(graph)),
            fewest_vertices(graph, list(graph)[1:]),
            treewidth(graph),
        ]
        for parameter, truth in zip(found.values(), truths, strict=False):
            assert parameter.value == truth if parameter.exact else parameter.value >= truth, seed
            assert parameter.exact or time_limit == 0


def test_the_heuristics_alone_give_valid_sets(monkeypatch):
    monkeypatch.setattr(module, "MOST_ARCS_FOR_PROOFS", 0)
    monkeypatch.setattr(module, "MOST_VERTICES_FOR_WIDTH", 0)
    for seed in range(40):
        graph = random_graph(seed, 30)
        assert_witnessed(graph, 0, ec.graph_parameters(graph, 0, time_limit=None))


def test_an_acyclic_digraph_is_recognized_without_a_proof(monkeypatch):
    monkeypatch.setattr(module, "MOST_ARCS_FOR_PROOFS", 0)
    monkeypatch.setattr(module, "MOST_VERTICES_FOR_WIDTH", 0)
    graph = nx.DiGraph((u, v) for u, v in nx.gnp_random_graph(40, 0.2, seed=3).edges)
    arcs = ec.graph_parameters(graph, time_limit=None)["feedback-arc-set"]
    assert (arcs.value, arcs.exact) == (0, True)


@pytest.mark.parametrize(
    ("graph", "width"), [(nx.petersen_graph(), 4), (nx.grid_2d_graph(5, 5), 5), (nx.hypercube_graph(4), 6)]
)
def test_known_treewidths(graph, width):
    found = ec.graph_parameters(graph, time_limit=None)["treewidth"]
    assert (found.value, found.exact) == (width, True)


def test_a_long_grid_gets_the_width_of_its_short_side(monkeypatch):
    monkeypatch.setattr(module, "MOST_ARCS_FOR_PROOFS", 0)
    assert ec.graph_parameters(nx.grid_2d_graph(10, 40), time_limit=None)["treewidth"].value == 10


def test_an_empty_graph_has_only_zeros():
    assert {(each.value, each.exact) for each in ec.graph_parameters(nx.Graph()).values()} == {(0, True)}


def test_an_unknown_target_is_refused():
    with pytest.raises(ec.InputError, match="no vertex 'z'"):
        ec.graph_parameters(nx.path_graph("abc"), "z")
