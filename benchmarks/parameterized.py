"""The parameterized methods on graphs of small parameter: `python -m benchmarks.parameterized`.

Each family keeps its parameter as n grows, so the bounds say that time grows like a fixed power of n.
The run fails if a method grows faster than that, takes long at 2,000 vertices, or disagrees with another.
"""

import gc
import math
import random
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, product

import networkx as nx

import electcontrol as ec

ORDERS = (500, 2_000, 8_000)
STATED_ORDER, MOST_SECONDS = 2_000, 10
EXPONENT_SLACK = 0.35  # for caches, heaps and chance
SEEDS = range(3)
TARGET = 0
MAX_DEGREE = 2

Solve = Callable[..., ec.Result]


def acyclic(order: int, rng: random.Random) -> nx.DiGraph:
    """Each vertex is beaten by up to three of the next twenty."""
    graph = nx.empty_graph(order, nx.DiGraph)
    for v in range(order - 1):
        graph.add_edges_from((rng.randint(v + 1, min(v + 20, order - 1)), v) for _ in range(3))
    return graph


def rivals_and_hubs(order: int, rng: random.Random) -> nx.DiGraph:
    """Every cycle passes through 5 hubs. Of the target's 20 rivals, only one choice of 4 can stay cheaply."""
    hubs, rivals = range(1, 6), range(6, 26)
    staying = rng.sample(rivals, 4)
    graph = nx.DiGraph([*product(hubs, rivals), *product(rivals, [TARGET])])
    for v in range(26, order):
        graph.add_edges_from((u, v) for u in [*hubs[1:], rng.choice(staying), *rng.sample(rivals, 8)])
        graph.add_edge(v, rng.choice(hubs))
    return graph


def tree_and_edges(order: int, rng: random.Random) -> nx.Graph:
    graph = nx.random_labeled_tree(order, seed=rng)
    while graph.size() < order - 1 + 6:
        graph.add_edge(*rng.sample(range(order), 2))
    return graph


def leaves_around_core(order: int, rng: random.Random) -> nx.Graph:
    """The target is next to all of a small graph, which is the core that Remove Low Degree leaves."""
    graph = nx.relabel_nodes(nx.random_regular_graph(3, 8, rng), lambda v: v + 1)
    graph.add_edges_from(product([TARGET], range(1, 9)))
    graph.add_edges_from((v, rng.randrange(9)) for v in range(9, order))
    return graph


def tree_and_hubs(order: int, rng: random.Random) -> nx.Graph:
    """A tree in which the target has n / 50 neighbors, each with a leaf, and 2 hubs next to all the rest."""
    near = range(3, 3 + order // 50)
    graph = nx.Graph([*product([TARGET], near), *product((1, 2), range(3, order))])
    graph.add_edges_from((v, v + len(near)) for v in near)
    inner = list(near)
    for v in range(3 + 2 * len(near), order):
        graph.add_edge(v, rng.choice(inner))
        inner.append(v)
    return graph


def three_tree(order: int, rng: random.Random) -> nx.Graph:
    """Each new vertex joins one of the latest triangles."""
    graph, triangles = nx.complete_graph(3), [(0, 1, 2)]
    for v in range(3, order):
        triangle = rng.choice(triangles[-12:])
        graph.add_edges_from((u, v) for u in triangle)
        triangles += [(a, b, v) for a, b in combinations(triangle, 2)]
    return graph


def directed_three_tree(order: int, rng: random.Random) -> nx.DiGraph:
    graph = three_tree(order, rng).to_directed()
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u > v != TARGET and rng.random() < 0.3])
    return graph


def tail_and_tangle(order: int, rng: random.Random) -> nx.Graph:
    """A long path that ends in a dense graph of 16 vertices."""
    graph = nx.gnp_random_graph(16, 0.5, rng)
    nx.add_path(graph, range(15, order))
    return graph


@dataclass(frozen=True)
class Case:
    problem: str
    parameter: str
    family: Callable[[int, random.Random], nx.Graph]
    exponents: dict[str, int]  # of n in each method's bound


CASES = (
    Case("MID", "acyclic", acyclic, {"neighbor-search": 1}),
    Case("MID", "s_v ≤ 5, k ≤ 20", rivals_and_hubs, {"neighbor-search": 1}),
    Case("MID", "w = 3", directed_three_tree, {"treewidth": 1}),
    Case("MDD", "s_e = 12", leaves_around_core, {"feedback-edge": 2}),
    Case(
        "MDD",
        "s_v = 2",
        tree_and_hubs,
        {"feedback-vertex-xp": 3, "feedback-vertex-dp": 1, "feedback-vertex-ilp": 1},
    ),
    Case("MDD", "w = 3", three_tree, {"treewidth": 1}),
    Case("BDD", "s_e = 6", tree_and_edges, {"feedback-edge": 1}),
    Case("BDD", "k ≤ 13", tail_and_tangle, {"search-tree": 1}),
    Case("BDD", "w = 3", three_tree, {"treewidth": 1}),
)
QUESTIONS: dict[str, tuple[Solve, int]] = {
    "MID": (ec.minimum_indegree_deletion, TARGET),
    "MDD": (ec.minimum_degree_deletion, TARGET),
    "BDD": (ec.bounded_degree_deletion, MAX_DEGREE),
}


def measure(case: Case, method: str, order: int) -> tuple[float, int]:
    """The mean processor time and the mean work of a solve. `auto` checks the smallest graphs' answers."""
    solve, argument = QUESTIONS[case.problem]
    seconds, work = 0.0, 0
    for seed in SEEDS:
        graph = case.family(order, random.Random(seed))
        gc.collect()
        started = time.process_time()
        result = solve(graph, argument, method=method)
        seconds += time.process_time() - started
        work += sum(result.work.values())
        if result.status != "optimal":
            sys.exit(f"{case.problem} {method} did not finish on {order:,} vertices.")
        if order == ORDERS[0] and result.lower_bound != solve(graph, argument).lower_bound:
            sys.exit(f"{case.problem} {method} disagrees with auto on {order:,} vertices, seed {seed}.")
    return seconds / len(SEEDS), work // len(SEEDS)


def main() -> int:
    columns = [
        "Problem",
        "Method",
        "Graphs",
        *(f"n = {order:,}" for order in ORDERS),
        "Work",
        "Growth",
        "Bound",
    ]
    print("|", " | ".join(columns), "|\n" + "|---" * len(columns) + "|")
    failures = []
    for case in CASES:
        for method, allowed in case.exponents.items():
            times, works = zip(*(measure(case, method, order) for order in ORDERS), strict=True)
            stated = ORDERS.index(STATED_ORDER)
            exponent = math.log(times[-1] / times[0], ORDERS[-1] / ORDERS[0])
            cells = [case.problem, f"`{method}`", case.parameter, *(f"{each:.3f} s" for each in times)]
            cells += [f"{works[stated]:,}", f"n^{exponent:.2f}", f"n^{allowed}"]
            print("|", " | ".join(cells), "|", flush=True)
            if exponent > allowed + EXPONENT_SLACK or times[stated] > MOST_SECONDS:
                failures.append(f"{case.problem} {method}")
    if failures:
        print(f"Too slow: {', '.join(failures)}.")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
