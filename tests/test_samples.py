"""Each sample makes the point that it claims."""

import networkx as nx
import pytest

from electcontrol import all_smallest_sets, control
from electcontrol.formats import read_file
from electcontrol.samples import FOLDER, samples


def smallest_sets(key):
    return set(all_smallest_sets(samples()[key].model, samples()[key].target).sets)


def beaters(key):
    return set(samples()[key].model.majority_graph().predecessors(samples()[key].target))


@pytest.mark.parametrize("key", samples())
def test_a_sample_reads_without_doubt_and_its_target_needs_deletions(key):
    sample = samples()[key]
    assert not sample.file or read_file(FOLDER / sample.file).warnings == ()
    assert control(sample.model, sample.target).deleted


def test_the_index_lists_every_file():
    listed = {sample.file for sample in samples().values() if sample.file}
    assert {path.name for path in FOLDER.iterdir()} == {*listed, "index.toml"}


@pytest.mark.parametrize("key", ["lunch_cycle", "minneapolis", "govan"])
def test_three_leaders_form_a_cycle(key):
    election = samples()[key].model
    assert len(nx.find_cycle(election.majority_graph().subgraph(election.winners()))) == 3
    assert [len(control(election, name).deleted) for name in election.winners()] == [1, 1, 1]


def test_the_best_set_is_not_whoever_beats_the_target():
    assert (len(beaters("class_trip")), {len(each) for each in smallest_sets("class_trip")}) == (3, {2})
    assert smallest_sets("film_night") == {frozenset({"Alien", "Metropolis"})}
    assert "Metropolis" not in beaters("film_night")


def test_one_deletion_forces_others():
    assert smallest_sets("office_dominoes") == {frozenset({"Finance", "Legal", "Payroll"})}
    graph = samples()["office_dominoes"].model.graph
    assert set(graph["Finance"]) >= {"Support", "Legal", "Payroll"}


def test_the_remaining_claims():
    assert samples()["burlington"].model.scores()["Andy Montroll"] == 5
    chess = samples()["chess_club"].model
    assert chess.winners() == ["Freya"] and "Freya" not in chess.winners("1/2")
    assert frozenset({"b1", "b3"}) in smallest_sets("thesis_figure")
