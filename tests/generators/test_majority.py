import random
from itertools import combinations

import networkx as nx
import pytest

import electcontrol as ec
from electcontrol.generators import mcgarvey


def test_the_ballots_have_the_given_majority_graph():
    for seed in range(50):
        rng = random.Random(seed)
        graph = nx.empty_graph("abcdefg"[: rng.randint(1, 7)], nx.DiGraph)
        graph.add_edges_from(rng.sample(pair, 2) for pair in combinations(graph, 2) if rng.random() < 0.7)
        election = mcgarvey(graph)
        majority = election.majority_graph()
        assert (set(majority), set(majority.edges)) == (set(graph), set(graph.edges))
        assert election.voters == max(2, 2 * graph.size())


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.DiGraph([(0, 1), (1, 0)]), "beat each other"),
        (nx.path_graph(2), "undirected"),
        (nx.path_graph(2_500, nx.DiGraph), "marks"),
        (nx.empty_graph(3_001, nx.DiGraph), "3,000 candidates"),
        (nx.DiGraph(), "candidate"),
    ],
)
def test_bad_input(graph, message):
    with pytest.raises(ec.InputError, match=message):
        mcgarvey(graph)
