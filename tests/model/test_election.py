import pickle
import random
from fractions import Fraction

import numpy as np
import pytest

from electcontrol.errors import InputError
from electcontrol.model import Ballot, Election
from tests.model.random_ballots import random_ballots, support_by_definition


@pytest.mark.parametrize("unranked", ["last", "ignore"])
@pytest.mark.parametrize("seed", range(30))
def test_counts_follow_the_definition(seed, unranked):
    names = [f"c{number}" for number in range(1 + seed % 15)]
    ballots = random_ballots(random.Random(seed), names, most=10**10 if seed % 2 else 5)
    election = Election.from_ballots(ballots, candidates=names, unranked=unranked)
    assert election.counts.tolist() == support_by_definition(ballots, names, unranked)
    assert election.voters == sum(ballot.count for ballot in ballots)
    assert support_by_definition(election.ballots, names, unranked) == election.counts.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_striking_candidates_agrees_with_deleting_vertices(seed):
    rng, names = random.Random(seed), list("abcdefg")
    election = Election.from_ballots(random_ballots(rng, names), candidates=names)
    struck = rng.sample(names, 3)
    graph = election.majority_graph()
    graph.remove_nodes_from(struck)
    table = Election.from_support(names, election.counts)
    assert set(election.without(struck).majority_graph().edges) == set(graph.edges)
    assert set(table.without(struck).majority_graph().edges) == set(graph.edges)
    assert election.without(struck).voters == election.voters


def test_equal_ballots_merge_and_uncast_ones_only_name_candidates():
    election = Election.from_ballots(
        [Ballot(1, (("a", "b"),)), Ballot(2, ((), ("b", "a"))), Ballot(0, (("c",),)), Ballot(4, ())]
    )
    assert list(election.ballots) == [Ballot(3, (("a", "b"),)), Ballot(4, ())]
    assert election.ballots[-1] == election.ballots[1:][0]
    assert election.candidates == ("a", "b", "c")


def test_ties_earn_alpha_exactly():
    election = Election.from_support(list("abc"), [[0, 1, 2], [1, 0, 0], [0, 3, 0]])
    assert election.scores("1/3") == {"a": Fraction(4, 3), "b": Fraction(1, 3), "c": 1}
    assert type(election.scores("1/3")["c"]) is int
    assert election.winners(0) == ["a", "c"]
    assert (election.voters, election.ballots, election.has_unranked) == (None, None, False)


def test_the_other_reading_of_unranked_candidates():
    election = Election.from_ballots([Ballot(3, (("a",),)), Ballot(1, (("b",), ("a",)))])
    assert election.has_unranked
    assert (election.winners(), election.with_unranked("ignore").winners()) == (["a"], ["b"])


def test_an_election_cannot_be_altered_and_survives_pickling():
    counts = np.array([[0, 2], [1, 0]])
    election = Election.from_support(["a", "b"], counts)
    counts[0, 1] = 0
    support = election.support
    support.loc["a", "b"] = 0
    with pytest.raises(ValueError, match="read-only"):
        election.counts[0, 1] = 0
    assert pickle.loads(pickle.dumps(election)).support.loc["a", "b"] == 2
    assert len({election, election}) == 1


@pytest.mark.parametrize(
    ("ballots", "message"),
    [
        ([], "no candidates"),
        ([(-1, [["a"]])], "negative"),
        ([(1.5, [["a"]])], "whole number"),
        ([(10**12, [["a"]]), (1, [["b"]])], "voters"),
        ([(1, [["a"], ["a"]])], "twice"),
        ([(1, ["ab"])], "list of names"),
        ([(1, [[["a"]]])], "not a name"),
        ([(1, [["\ud800"]])], "Unicode"),
        ([7], "not a ballot"),
        ([(1, [[str(number) for number in range(3001)]])], "3,000 candidates"),
    ],
)
def test_bad_ballots_are_refused(ballots, message):
    with pytest.raises(InputError, match=message):
        Election.from_ballots(ballots)


@pytest.mark.parametrize(
    "counts",
    [[[0, 1]], [[0, 1], [1]], [[0, "1"], [1, 0]], [[0, -1], [1, 0]], [[1, 1], [1, 0]], [[0, 10**30], [1, 0]]],
)
def test_bad_tables_are_refused(counts):
    with pytest.raises(InputError):
        Election.from_support(["a", "b"], counts)
