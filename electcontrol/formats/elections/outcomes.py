"""Who won a match, from its scores or from a word for the result."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from electcontrol.formats.cells import MISSING, BadCell, number, vocabulary
from electcontrol.formats.names import folded, shown
from electcontrol.formats.source.frame import Frame

_POINTS = r"1[/⁄]2|\d{1,3}(?:[.,]5)?"
_SCORE = re.compile(rf"({_POINTS}) ?[-–—−:] ?({_POINTS})(?: ?\([^()]*\)|[^\d()])*+")
_CLOCK = re.compile(r"\d?\d:[0-5][05](?: ?[ap]m)?")
_UNPLAYED = MISSING | vocabulary(
    "*, v, vs, -:-, ?-?, p-p, pp, ppd, postponed, cancelled, canceled, abandoned, void, tbd, tba, "
    "unplayed, not played, bye, no result, +/-, -/+, +--, --+, +:-, -:+"
)
_DRAWS = vocabulary("d, x, =, draw, drawn, tie, tied, tie (bothbad), remis, 0.5, 1⁄2")
_WINS = (vocabulary("h, home, home win, white, w, win"), vocabulary("a, away, away win, b, black, l, loss"))
_SIDE_LETTER = re.compile(r"(?:(?<=[ _])[ab]|[12])$")


def is_score(cell: str) -> bool:
    return bool(_SCORE.fullmatch(folded(cell[:100]))) and not _CLOCK.fullmatch(cell.lower())


def leads(frame: Frame, sides: tuple[int, int], results: Sequence[int]) -> NDArray[Any]:
    """For each row, a number that is positive if the first side won, 0 for a draw and NaN if unplayed."""
    body = frame.body
    if not results:
        return np.ones(len(body))
    if len(results) == 2:
        scores = body.converted(results, _points, float)
        return np.asarray(scores[:, 0] - scores[:, 1])
    headings = [folded(frame.headings[side]) for side in sides]
    said = set(body.values(results[0]))
    if said & {"0.5", "½"} and all(number(cell.replace("½", ".5")) in (0, 0.5, 1) for cell in said):
        return np.asarray(body.converted(results, _points, float)[:, 0] - 0.5)  # the first side's points
    known: dict[tuple[int, ...], float] = {}
    lead = np.empty(len(body))
    for row, codes in enumerate(map(tuple, body.codes[:, [*results, *sides]].tolist())):
        if codes not in known:
            result, *names = (folded(body.cells[code]) for code in codes)
            try:
                known[codes] = _lead(result, names, headings)
            except BadCell as error:
                raise error.at(body.place(row)) from None
        lead[row] = known[codes]
    return lead


def _points(cell: str) -> float:
    points = math.nan if folded(cell) in _UNPLAYED else number(cell.replace("½", ".5"))
    if points is None:
        raise BadCell(f"{shown(cell)} is not a score. Give a number, or nothing for an unplayed match.")
    return points


def _lead(result: str, names: list[str], headings: list[str]) -> float:
    if result and result in names:
        return 1 if result == names[0] else -1
    if result in _UNPLAYED:
        return math.nan
    if score := _SCORE.fullmatch(result[:100]):
        first, second = (_points(re.sub("1[/⁄]2", "½", points)) for points in score.groups())
        return first - second
    if result in _DRAWS:
        return 0
    # "A" stands for "Team A" if there is one, and otherwise for the away side.
    for meanings in ([{heading, *_SIDE_LETTER.findall(heading)} for heading in headings], _WINS):
        for lead, said in zip((1, -1), meanings, strict=True):
            if result in said:
                return lead
    raise BadCell(
        f"{shown(result)} is not a result. Give a score such as 2-1, the winner's name, or draw. "
        "If a spreadsheet turned scores into dates, format that column as text."
    )
