"""The tasks that the app runs. Each reports what it finds as it goes."""

from dataclasses import replace

from electcontrol.analysis.answer import BoundedQuestion, Question
from electcontrol.analysis.control import control
from electcontrol.analysis.margins import iter_margins, spoilers
from electcontrol.analysis.parameters import graph_parameters
from electcontrol.analysis.standings import Model, Standings
from electcontrol.errors import InputError
from electcontrol.generators.typed_sources import Source
from electcontrol.jobs.channel import Channel
from electcontrol.model import Election, Network
from electcontrol.solvers.plex.maximum import maximum_plex
from electcontrol.solvers.problem import Goal
from electcontrol.solvers.thesis.low_degree import remove_low_degree

RESULT = "result"
MOST_UNSEATED = 12


def answer(channel: Channel, model: Model, question: Question | BoundedQuestion, max_steps: int = 0) -> None:
    channel.report(RESULT, question.solve(model, channel.monitor(RESULT, max_steps=max_steps)))


def smallest_sets(channel: Channel, model: Model, question: Question, cap: int) -> None:
    channel.report(RESULT, question.smallest_sets(model, cap, channel.monitor()))


def race(
    channel: Channel, model: Model, question: Question | BoundedQuestion, methods: tuple[str, ...]
) -> None:
    """A result under each method's name, or the message with which it declined."""
    for method in methods:
        if channel.should_stop():
            return
        try:
            channel.report(method, replace(question, method=method).solve(model, channel.monitor()))
        except InputError as error:
            channel.report(method, str(error))


def prospects(channel: Channel, model: Model, question: Question) -> None:
    """The spoilers, and a result under (goal, name): for unseating each winner, and for making anyone win."""
    channel.report("spoilers", spoilers(model, alpha=question.alpha, protected=question.protected))
    for winner in Standings.of(model, alpha=question.alpha).winners[:MOST_UNSEATED]:
        unseating = replace(question, target=winner, goal=Goal.NOT_WINNER)
        channel.report((Goal.NOT_WINNER, winner), unseating.solve(model, channel.monitor()))
    found = iter_margins(
        model,
        alpha=question.alpha,
        protected=question.protected,
        time_limit=question.time_limit,
        monitor=channel.monitor(),
    )
    for name, result in found:
        channel.report((Goal.SOLE_WINNER, name), result)


def plex(channel: Channel, network: Network, s: int, time_limit: float) -> None:
    channel.report(
        RESULT, maximum_plex(network.graph, s, time_limit=time_limit, monitor=channel.monitor(RESULT))
    )


def parameters(channel: Channel, model: Model, target: str, time_limit: float) -> None:
    graph = model.majority_graph() if isinstance(model, Election) else model.graph
    channel.report(RESULT, graph_parameters(graph, target, time_limit=time_limit))


def kernel(channel: Channel, network: Network, target: str) -> None:
    channel.report(RESULT, remove_low_degree(network.graph, target))


def construction(channel: Channel, source: Source, time_limit: float) -> None:
    built = source.construction
    monitor = channel.monitor(RESULT)
    channel.report(
        RESULT,
        control(built.graph, built.target, budget=built.budget, time_limit=time_limit, monitor=monitor),
    )
