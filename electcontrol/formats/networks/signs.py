"""Whether a tie between two people is friendly or hostile."""

import math

from electcontrol.formats.cells import MISSING, BadCell, number, vocabulary
from electcontrol.formats.names import folded, shown

_HOSTILE = vocabulary(
    "-, −, –, enemy, enemies, enmity, foe, foes, conflict, conflicts, hostile, rival, rivals, rivalry, "
    "negative, neg, dislike, dislikes, hate, hates, distrust, opposed, opponent, against, war, feud, "
    "unfriendly, fight, fights, adversary, avoids"
)
_FRIENDLY = vocabulary(
    "+, friend, friends, friendly, friendship, ally, allies, allied, alliance, positive, pos, like, likes, "
    "love, loves, trust, support, harmony, peace"
)
_NEUTRAL = vocabulary("neutral, indifferent, unknown, no conflict")

# Headings and attributes that may hold a sign, the likeliest first.
SIGN_NAMES = (
    "sign",
    "polarity",
    "sentiment",
    "link sentiment",
    "relation",
    "relationship",
    "rating",
    "weight",
    "value",
    "score",
)


def is_sign_word(cell: str) -> bool:
    key = folded(cell)
    return key in _HOSTILE or key in _FRIENDLY or key in _NEUTRAL


def is_sign(cell: str) -> bool:
    return _weight(cell) is not None or is_sign_word(cell)


def sign_of(cell: str) -> float:
    """Negative for a conflict and NaN for a blank. A word comes out as infinity, to tell it from a weight."""
    if (value := _weight(cell)) is not None:
        return value
    key = folded(cell)
    if is_sign_word(key):
        return -math.inf if key in _HOSTILE else math.inf
    if key in MISSING:
        return math.nan
    raise BadCell(f"{shown(cell)} is not a sign. Give a number, or a word such as friend or enemy.")


def _weight(cell: str) -> float | None:
    """
    >>> _weight("-2"), _weight("(2)"), _weight("2-")
    (-2.0, -2.0, -2.0)
    """
    bracketed = cell.startswith("(") and cell.endswith(")")
    return number(f"-{cell[1:-1]}" if bracketed else f"-{cell[:-1]}" if cell.endswith("-") else cell)


def sign_among(attributes: dict[str, str]) -> float:
    """The sign that an edge's attributes give it, by their lowercase names."""
    for name in (*SIGN_NAMES, "type", "label"):
        cell = attributes.get(name, "").strip()
        if cell and (is_sign_word(cell) or (name in SIGN_NAMES and number(cell) is not None)):
            return sign_of(cell)
    return math.nan
