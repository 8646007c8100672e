"""How well a file fits a shape."""

from enum import IntEnum


class Fit(IntEnum):
    NO = 0
    POSSIBLE = 1
    LIKELY = 2
    SURE = 3


def sure_if(evidence: object) -> Fit:
    return Fit.SURE if evidence else Fit.NO
