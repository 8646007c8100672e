import random

import networkx as nx

import electcontrol as ec
from tests.solvers.method_cases import outcome


def test_reductions_and_added_rows_keep_the_optimum_of_clustered_networks():
    for seed in range(40):
        rng = random.Random(seed)
        parts = [nx.powerlaw_cluster_graph(rng.randint(4, 16), rng.randint(1, 3), 0.8, rng) for _ in range(2)]
        graph = nx.disjoint_union_all(parts)
        limit, protected = seed % 4, rng.sample(sorted(graph), rng.choice([0, 3]))
        plain = ec.bounded_degree_deletion(graph, limit, method="mip", protected=protected)
        assert outcome(ec.bounded_degree_deletion(graph, limit, protected=protected)) == outcome(plain), seed


def test_a_forest_needs_no_integer_program():
    tree = nx.random_labeled_tree(500, seed=2)
    for limit in range(4):
        result = ec.bounded_degree_deletion(tree, limit)
        assert "integer programs" not in result.work
        assert outcome(result) == outcome(ec.bounded_degree_deletion(tree, limit, method="feedback-edge"))


def test_a_budget_is_shared_among_the_components():
    graph = nx.disjoint_union_all([nx.circular_ladder_graph(11)] * 3)
    each = len(ec.bounded_degree_deletion(nx.circular_ladder_graph(11), 1, method="treewidth").deleted)
    assert outcome(ec.bounded_degree_deletion(graph, 1, budget=3 * each)) == ("optimal", 3 * each)
    assert ec.bounded_degree_deletion(graph, 1, budget=3 * each - 1).status == "infeasible"
