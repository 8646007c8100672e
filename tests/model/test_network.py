import pickle

import networkx as nx
import pytest

from electcontrol.errors import InputError
from electcontrol.model import Network


def test_repeats_merge_and_a_loop_leaves_its_vertex():
    network = Network.from_edges([("a", "b"), ("b", "a"), ("c", "c")], vertices=["d"])
    assert network.scores() == {"d": 0, "a": 1, "b": 1, "c": 0}
    assert network.winners() == ["d", "c"]


def test_the_graph_stays_frozen_through_pickling():
    network = pickle.loads(pickle.dumps(Network.from_edges([("a", "b")])))
    with pytest.raises(nx.NetworkXError):
        network.graph.add_edge("a", "c")


@pytest.mark.parametrize("edges", [[], ["ab"], [("a",)], [("a", 1)], [("a", " ")], [("a", ["b"])], 5])
def test_bad_edges_are_refused(edges):
    with pytest.raises(InputError):
        Network.from_edges(edges)


def test_the_limit_on_vertices():
    with pytest.raises(InputError, match="200,000 vertices"):
        Network.from_edges([], vertices=map(str, range(10**9)))


def test_a_network_pickles_whole():
    network = Network.from_edges([("Oak", "Elm")], vertices=["Ash"], notes=["A note."])
    copy = pickle.loads(pickle.dumps(network))
    assert (list(copy.scores().items()), copy.notes) == ([("Ash", 0), ("Oak", 1), ("Elm", 1)], ("A note.",))
    assert nx.is_frozen(copy.graph)
