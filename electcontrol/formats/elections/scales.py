"""What the numbers under candidates' names mean: ranks, scores, or a filler for the unranked."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from electcontrol.formats.elections.draft import in_order
from electcontrol.formats.reading import Log
from electcontrol.model.ballots import NO_OPINION

_RATING = re.compile(r"\b(rate|ratings?|scores?|stars|points)\b", re.IGNORECASE)
_FILLERS = (0, -1, 99, 999)


def ranks_for(values: NDArray[Any], sample: NDArray[Any], log: Log) -> NDArray[Any]:
    """The rank that each value stands for, or -1. `sample` holds the first rows, with NaN for no number."""
    if log.settle("values", "ranks") == "scores":
        log.note("The numbers are scores: higher is better.")
        ordered = -values
    elif (filler := filler_in(sample)) is not None:
        log.warn(f"{filler} was read as unranked and 1 as best. If higher is better, set values to scores.")
        ordered = np.where(values == filler, np.nan, values)
    else:
        log.note("The numbers are ranks: lower is better, and equal numbers tie.")
        ordered = values
        if _like_scores(sample) or _RATING.search(log.applied.get("contest", "")):
            log.doubt("values", "The numbers look like scores. If higher is better, set values to scores.")
    return np.where(np.isnan(ordered), -1, np.where(np.isinf(ordered), NO_OPINION, in_order(ordered)))


def filler_in(sample: NDArray[Any]) -> int | None:
    """A number such as 0 that pads rows whose other numbers run 1, 2, 3… or are all 1."""
    width = sample.shape[1]
    for filler in _FILLERS:
        fillers = (sample == filler).sum(axis=1)
        if 0 < filler <= width or not fillers.any():
            continue
        ranked = np.where(sample == filler, np.nan, sample)
        if (np.isnan(ranked) | (ranked == 1)).all():
            return filler
        # With one 0 in every row, the ranks or points may simply start at 0.
        if are_orders(ranked).mean() >= 0.9 and (filler or (fillers != 1).any()):
            return filler
    return None


def are_orders(rows: NDArray[Any]) -> NDArray[np.bool_]:
    """For each row, whether its numbers are 1, 2, 3… without a gap or a tie. NaN is no number."""
    ranked = np.sort(rows, axis=1)
    return np.asarray((np.isnan(ranked) | (ranked == np.arange(1, rows.shape[1] + 1))).all(axis=1))


def _like_scores(sample: NDArray[Any]) -> bool:
    numbers = sample[~np.isnan(sample)]
    if (numbers < 1).any() or (numbers > sample.shape[1]).any() or (numbers % 1).any():
        return True
    cast = sample[~np.isnan(sample).all(axis=1)]
    return bool(len(cast) and (cast == 1).any(axis=1).mean() < 0.6)
