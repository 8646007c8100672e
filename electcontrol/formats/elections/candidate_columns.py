"""A column for each candidate, with ranks or scores in the cells."""

import math
import re
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from electcontrol.errors import InputError
from electcontrol.formats.cells import MISSING, BadCell, phrase
from electcontrol.formats.elections.columns import (
    count_column,
    is_count_heading,
    is_metadata,
    may_be_a_name,
    numbers_the_rows,
    row_counts,
)
from electcontrol.formats.elections.draft import Draft, in_order, row_blocks
from electcontrol.formats.elections.ordinals import rank_in_cell
from electcontrol.formats.elections.questions import Header, Questions, header_of, without_question
from electcontrol.formats.elections.roster import NO_OPINION_WORDS, Roster, markers
from electcontrol.formats.fit import Fit
from electcontrol.formats.names import folded, quoted, shown
from electcontrol.formats.options import ReadOptions
from electcontrol.formats.reading import Log
from electcontrol.formats.source.frame import Frame, below_header
from electcontrol.formats.source.source import Source
from electcontrol.formats.source.table import Table
from electcontrol.model import Election
from electcontrol.model.ballots import NO_OPINION
from electcontrol.model.limits import CANDIDATES

IGNORE_UNRANKED = "# unranked: ignore"

_UNRANKED = MISSING | {"unranked", "not ranked", "no rank", "abstain", "-99"}  # Qualtrics writes -99
_RATING = re.compile(r"\b(rate|ratings?|scores?|stars|points)\b", re.IGNORECASE)
_SAMPLE_ROWS = 2000


def fit(source: Source) -> Fit:
    table = source.sample
    header = header_of(table)
    if header is None:
        return Fit.NO
    frame, log = Frame(header.headings, table[header.index + header.rows :]), Log(ReadOptions())
    if _ranked_questions(frame, header.questions, log):
        return Fit.SURE
    columns = [] if header.qualtrics else _bare_candidates(frame, log)
    named = any(rank_in_cell(frame.headings[column]) is None for column in columns)
    counted = any(map(is_count_heading, frame.headings))
    if len(columns) < 2 or not (named or counted or any(map(is_metadata, filter(None, frame.headings)))):
        return Fit.NO
    values = _sampled(frame.body, columns)
    if np.isnan(values).all():
        return Fit.NO
    if np.nanmin(values) >= 0 and np.nanmax(values) <= len(columns):
        return Fit.SURE
    return Fit.LIKELY if len(columns) > 2 else Fit.POSSIBLE


def read(source: Source, log: Log) -> Election:
    header = header_of(source.sample)
    if header is None:
        raise _no_candidates()
    frame = Frame(header.headings, below_header(source, header.index, log, header_rows=header.rows).body)
    names, counts = _layout(frame, header, log)
    columns, body = list(names), frame.body
    frame.record_use([counts, *columns], log)
    draft = Draft(log, Roster(log, names.values()))
    values = body.lookup(columns, partial(_value, skip=markers(log)), float)
    ranks = _ranks(values, _sampled(body, columns), log)
    weights = row_counts(frame, counts)
    for block in row_blocks(len(body), len(columns)):
        marks = ranks[body.codes[block, columns]]
        draft.add_grid(weights[block], marks >= 0, np.arange(len(columns)), marks)
    if unused := [name for column, name in names.items() if not body.codes[:, column].any()]:
        log.note(f"Still a candidate, though nobody ranked them: {quoted(unused)}.")
    if np.isinf(values).any():
        log.note("'No opinion' compares a candidate with nobody on that ballot.")
    return draft.election(unranked="ignore" if source.text.startswith(IGNORE_UNRANKED) else "last")


def _layout(frame: Frame, header: Header, log: Log) -> tuple[dict[int, str], int | None]:
    """The candidate in each column, and the column of counts."""
    if questions := _ranked_questions(frame, header.questions, log):
        asked = {column for columns in questions.values() for column in columns}
        counts = count_column(frame, asked, log)
        names = questions[log.contest(list(questions))]
        if header.qualtrics:
            _warn_of_previews(frame, log)
        else:
            strays = set(_bare_candidates(frame, Log(log.options))) - asked - {counts}
            if filled := [frame.labels[each] for each in sorted(strays) if frame.body.codes[:, each].any()]:
                log.warn(f"The numbers in {quoted(filled)} were left out, as no part of the question.")
        return names, counts
    counts = count_column(frame, (), log)
    columns = [column for column in _bare_candidates(frame, log) if column != counts]
    if not columns:
        raise _no_candidates()
    return dict(
        zip(columns, without_question([frame.headings[each] for each in columns]), strict=True)
    ), counts


def _no_candidates() -> InputError:
    return InputError("There are no ballots: no column has a name above ranks such as 1, 2 and 3. Add them.")


def _value(cell: str, skip: frozenset[str]) -> float:
    """The rank or score; NaN for none, and infinity for no opinion."""
    key = folded(cell)
    if key == NO_OPINION_WORDS:
        return math.inf
    if key in skip or key in _UNRANKED:
        return math.nan
    if (rank := rank_in_cell(cell)) is None:
        raise BadCell(
            f"{shown(cell)} is not a rank. Give a number, leave it empty, or add it to the markers."
        )
    return rank


def _sampled(body: Table, columns: list[int]) -> NDArray[Any]:
    """The numbers in the first rows, with NaN for anything else."""

    def value(cell: str) -> float:
        rank = None if cell in _UNRANKED else rank_in_cell(cell)
        return math.nan if rank is None else rank

    return body[:_SAMPLE_ROWS].converted(columns, value, float)


def _holds_ranks(body: Table, column: int, skip: frozenset[str]) -> bool:
    """Whether the column is empty or holds ranks. A few other cells are then errors to be reported."""
    values = body[:_SAMPLE_ROWS].values(column)
    ranks = sum(uses for cell, uses in values.items() if rank_in_cell(cell) is not None)
    others = [
        uses
        for cell, uses in values.items()
        if rank_in_cell(cell) is None and folded(cell) not in skip and folded(cell) != NO_OPINION_WORDS
    ]
    return ranks >= sum(others) or (ranks > 1 and len(others) <= 2)


def _ranked_questions(frame: Frame, questions: Questions, log: Log) -> Questions:
    skip, body = markers(log) | _UNRANKED, frame.body
    ranked = {
        question: names
        for question, names in questions.items()
        if 2 * sum(_holds_ranks(body, column, skip) for column in names) >= len(names)
    }
    return {
        question: names for question, names in ranked.items() if body.codes[:, list(names)].any()
    } or ranked


def _bare_candidates(frame: Frame, log: Log) -> list[int]:
    body, headings, skip = frame.body, frame.headings, markers(log) | _UNRANKED
    CANDIDATES.check(len(headings) - 100)
    numeric = [
        column
        for column, heading in enumerate(headings)
        if heading and not is_count_heading(heading) and _holds_ranks(body, column, skip)
    ]
    asks = [each for each in numeric if headings[each].endswith("?") and not body.codes[:, each].any()]
    columns = [each for each in numeric if not is_metadata(headings[each]) and each not in asks]
    doubtful = _out_of_range(body, columns, scores=log.options.values == "scores")
    columns = [column for column in columns if column not in doubtful]
    everyday = [each for each in numeric if may_be_a_name(headings[each]) and body.codes[:, each].any()]
    for column in everyday:
        others = [each for each in columns + everyday if each != column]
        own = _sampled(body, [column])
        if not (own > len(others) + 1).any():
            (columns if _fills_gaps(own, _sampled(body, others)) else doubtful).append(column)
    if doubtful := [column for column in doubtful if frame.labels[column] != log.applied.get("count_column")]:
        log.warn(
            f"The numbers in {quoted(frame.labels[each] for each in doubtful)} were not taken for ranks. "
            "If that is a candidate, head all candidates' columns like 'Rank [Name]'."
        )
    return sorted(set(columns))


def _out_of_range(body: Table, columns: list[int], *, scores: bool) -> list[int]:
    """The columns whose numbers are unlike the others', such as ages or serial numbers."""
    if len(columns) < 3 or not len(body):
        return []
    values = _sampled(body, columns)
    highest = np.nan_to_num(values).max(axis=0)
    usual = max(len(columns), float(np.median(highest)))
    far = (values > usual * (10 if scores else 2)).sum(axis=0) > (~np.isnan(values)).sum(axis=0) / 2
    return [
        column
        for place, column in enumerate(columns)
        if far[place] or (highest[place] > len(columns) and numbers_the_rows(body, column))
    ]


def _fills_gaps(own: NDArray[Any], others: NDArray[Any]) -> bool:
    """Whether a column headed, say, "Ward" holds just the ranks that the other columns skip."""
    return bool((others > own).any() and (others == own).any(axis=1).mean() <= 0.1)


def _ranks(values: NDArray[Any], sample: NDArray[Any], log: Log) -> NDArray[Any]:
    """The rank that each value stands for, or -1."""
    if log.settle("values", "ranks") == "scores":
        log.note("The numbers are scores: higher is better.")
        ordered = -values
    elif _zero_means_unranked(sample):
        log.doubt(
            "values", "0 was read as unranked and 1 as best. If higher is better, set values to scores."
        )
        ordered = np.where(values == 0, np.nan, values)
    else:
        log.note("The numbers are ranks: lower is better, and equal numbers tie.")
        ordered = values
        if _like_scores(sample) or _RATING.search(log.applied.get("contest", "")):
            log.doubt("values", "The numbers look like scores. If higher is better, set values to scores.")
    return np.where(np.isnan(ordered), -1, np.where(np.isinf(ordered), NO_OPINION, in_order(ordered)))


def _zero_means_unranked(sample: NDArray[Any]) -> bool:
    """Whether 0 repeats within rows whose other numbers run 1, 2, 3…"""
    ranked = np.sort(np.where(sample == 0, np.nan, sample), axis=1)
    in_sequence = np.isnan(ranked) | (ranked == np.arange(1, sample.shape[1] + 1))
    zeros = (sample == 0).sum(axis=1)
    return bool(zeros.any() and (zeros != 1).any() and in_sequence.all(axis=1).mean() >= 0.9)


def _like_scores(sample: NDArray[Any]) -> bool:
    numbers = sample[~np.isnan(sample)]
    if (numbers < 1).any() or (numbers > sample.shape[1]).any() or (numbers % 1).any():
        return True
    cast = sample[~np.isnan(sample).all(axis=1)]
    return bool(len(cast) and (cast == 1).any(axis=1).mean() < 0.6)


def _warn_of_previews(frame: Frame, log: Log) -> None:
    for column, heading in enumerate(frame.headings):
        if phrase(heading) == "status":
            found = frame.body.values(column).keys() & {"Survey Preview", "Survey Test", "Spam"}
            if found:
                log.warn(f"Responses marked {quoted(sorted(found))} were counted. Delete them if unwanted.")
