"""Everyone's margins, put in order and in words."""

from collections.abc import Mapping
from dataclasses import dataclass

from electcontrol.analysis.standings import Standings
from electcontrol.solvers.result import Result, Status
from electcontrol.words import listed


@dataclass(frozen=True)
class Prospect:
    """The fewest deletions for `name` lie from `least` to `most`; `most` is None while no set is known."""

    name: str
    least: int
    most: int | None
    label: str


def prospect(name: str, result: Result | None) -> Prospect:
    if result is None:
        return Prospect(name, 0, None, "…")
    if result.status == Status.INFEASIBLE:
        return Prospect(name, 0, None, "impossible")
    if result.deleted is None:
        return Prospect(name, result.lower_bound, None, f"{result.lower_bound:,} or more")
    size = len(result.deleted)
    label = f"{size:,}" if result.status == Status.OPTIMAL else f"{result.lower_bound:,} to {size:,}"
    return Prospect(name, result.lower_bound, size, label)


def best_first(standings: Standings, results: Mapping[str, Result]) -> list[Prospect]:
    """Those without a set come last. Equals keep the order of the standings."""
    found = [prospect(name, results.get(name)) for name in standings.scores]
    return sorted(found, key=lambda each: (each.most is None, each.most or 0, each.least if each.most else 0))


def spoiler_sentences(spoilers: Mapping[str, tuple[str, ...]], most: int = 12) -> list[str]:
    sentences = [
        f"Without {name}, {listed(winners, most=4)} would "
        f"{'win' if len(winners) == 1 else 'share first place'}."
        for name, winners in list(spoilers.items())[:most]
    ]
    if len(spoilers) > most:
        sentences.append(f"The other spoilers: {listed(list(spoilers)[most:], most=40)}.")
    return sentences or ["There are none."]
