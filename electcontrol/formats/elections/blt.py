"""BLT files of single-transferable-vote counts, and the ragged CSV form of Scottish ones."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from electcontrol.errors import InputError
from electcontrol.formats.cells import BadCell, count, is_whole
from electcontrol.formats.elections.draft import Draft
from electcontrol.formats.elections.roster import Roster
from electcontrol.formats.fit import Fit, sure_if
from electcontrol.formats.names import shown
from electcontrol.formats.reading import Log
from electcontrol.formats.source.source import Source
from electcontrol.formats.source.table import Table
from electcontrol.model import Election
from electcontrol.model.limits import CANDIDATES

_SIZES = re.compile(r"(\d{1,30})\s+\d+[\s,]*(?:#.*)?")
_BALLOT = re.compile(r"(?:\([^)]*\)\s*)?[\d.]+\s(?:[-\d=\s]*\s)?0,*\s*(?:#.*)?")
_END = re.compile(r"0[\s,]*(?:#.*)?")
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_COMMENTED_NAME = re.compile(r'"?#\s*ALTERNATIVE NAME \d+:(.*?)"?')
_CANDIDATE_ROW = re.compile(r"candidate (\d{1,9})", re.IGNORECASE)


class _Parts(NamedTuple):
    names: list[str]
    ballots: Iterator[tuple[int, list[str]]]  # each line's number and words


def fit(source: Source) -> Fit:
    return sure_if(_is_text_form(source) or _is_csv_form(source))


def read(source: Source, log: Log) -> Election:
    text_form = _is_text_form(source) or not _is_csv_form(source)
    names, ballots = _text_parts(source) if text_form else _csv_parts(source.table)
    draft = Draft(log, Roster(log, names))
    numbers = {str(number + 1): number for number in range(len(names))}
    withdrawn: dict[int, None] = {}
    # Some tools pad every ballot to one length, with 0 for a skipped rank.
    padded = len({len(line.split()) for line in source.first_lines if _BALLOT.fullmatch(line)} - {2}) == 1
    for position, (line, (first, *marks)) in enumerate(ballots):
        marks = marks[:-1] if marks[-1:] == ["0"] else marks
        if padded and len(marks) <= len(names):
            marks = [mark for mark in marks if mark != "0"]
        try:
            if position <= len(withdrawn) and all(word.startswith("-") for word in [first, *marks]):
                withdrawn |= dict.fromkeys(numbers[each[1:]] for each in [first, *marks])
            else:
                ranks = [(numbers[key], rank) for rank, mark in enumerate(marks) for key in _tied(mark)]
                draft.add(count(first), [who for who, _ in ranks], [rank for _, rank in ranks])
        except KeyError as error:
            raise InputError(
                f"Line {line:,}: there is no candidate {shown(error.args[0])}. Use 1 to {len(names)}."
            ) from None
        except BadCell as error:
            raise error.at(f"Line {line:,}") from None
    return draft.election(withdrawn=withdrawn)


def _tied(mark: str) -> list[str]:
    return [] if mark == "-" else mark.split("=")


def _is_text_form(source: Source) -> bool:
    lines = source.first_lines
    if not lines or not _SIZES.fullmatch(lines[0]):
        return False
    end = next((index for index, line in enumerate(lines) if _END.fullmatch(line)), None)
    ballots = [line for line in lines[1:end] if not line.startswith("-")]
    closed = bool(ballots) and all(map(_BALLOT.fullmatch, ballots))
    named = end is not None and any(line.startswith('"') for line in lines[end + 1 : end + 2])
    ragged = len({len(line.split()) for line in ballots}) > 1
    return (
        source.extension == ".blt"
        or named
        or (closed and (ragged or "\n0\n" in source.text or end is not None))
    )


def _text_parts(source: Source) -> _Parts:
    lines = source.lines("#")
    sizes = _SIZES.fullmatch(next(lines, (0, ""))[1])
    if sizes is None:
        raise InputError(
            "The first line does not give the numbers of candidates and seats, as a BLT file's does."
        )
    CANDIDATES.check(size := int(sizes[1]))
    end = next((number for number, line in source.lines() if _END.fullmatch(line)), None)
    if end is None:
        raise _cut_short("The line with a lone 0 that ends the ballots is missing.")

    def ballots() -> Iterator[tuple[int, list[str]]]:
        for number, line in lines:
            if number == end:
                return
            if words := line.partition("#")[0].rpartition(")")[2].replace(",", " ").split():
                yield number, words

    return _Parts(_names([line for number, line in source.lines() if number > end], size), ballots())


def _names(lines: list[str], size: int) -> list[str]:
    lines = [line.rstrip(",") for line in lines]
    names = [found[1] for line in lines if (found := _COMMENTED_NAME.fullmatch(line))]
    if not names:
        lines = [line for line in lines if not line.startswith("#")]
        strings = [text for line in lines for text in _strings(line)]
        if len(lines) == 1 and '"' not in lines[0] and len(lines[0].split()) == size + 1:
            strings = lines[0].split()
        shared_lines = len(lines) < size or len(strings) == size + 1
        names = strings if shared_lines else [_with_party(_strings(line)) for line in lines]
    if len(names) < size:
        raise _cut_short(f"The first line declares {size:,} candidates, but {len(names):,} are named.")
    return [" ".join(name.split()) or f"Candidate {number}" for number, name in enumerate(names[:size], 1)]


def _strings(line: str) -> list[str]:
    """The line's quoted strings, or the line itself if there is more to it."""
    if line.startswith('"') and not _QUOTED.sub("", line).partition("#")[0].strip(" \t,"):
        return [text.replace('""', '"') for text in _QUOTED.findall(line)]
    return [line]


def _with_party(strings: list[str]) -> str:
    name, *party = strings
    return f"{name} ({' '.join(party)})" if any(party) else name


def _is_csv_form(source: Source) -> bool:
    if source.text and not re.match(r'"?\d+"?\s*[,;\t]\s*"?\d+"?[\s,;"]*$', "".join(source.first_lines[:1])):
        return False
    table = source.table
    sizes = [cell for cell in table.row(0) if cell]
    if len(sizes) != 2 or not all(map(is_whole, sizes)) or len(table) < 2:
        return False
    if any(map(_CANDIDATE_ROW.fullmatch, table[-int(sizes[0]) - 2 :].values(0))):
        return True
    # A file that lost its end still has large counts before rankings of many lengths.
    ragged = len(np.unique(np.count_nonzero(source.sample.codes, axis=1))) > 3
    small = [
        source.sample.share(column, lambda cell: is_whole(cell) and int(cell) <= int(sizes[0])) == 1
        for column in (0, 1)
    ]
    return ragged and small == [False, True]


def _csv_parts(table: Table) -> _Parts:
    CANDIDATES.check(size := int(next(filter(None, table.row(0)))))
    named = table.converted([0], _CANDIDATE_ROW.fullmatch, bool)[:, 0]
    rows = np.flatnonzero(named).tolist()
    if len(rows) != size:
        raise _cut_short(f"The first line declares {size:,} candidates, but {len(rows):,} are named.")
    by_number = sorted((int(row[0].split()[1]), row[1] or row[0]) for row in map(table.row, rows))
    ballots = (
        (int(table.lines[index]), [cell for cell in table.row(index) if cell])
        for index in range(1, min(rows, default=0))
    )
    return _Parts([name for _, name in by_number], (each for each in ballots if each[1] != ["0"]))


def _cut_short(problem: str) -> InputError:
    return InputError(f"{problem} The BLT file may be cut short: fetch it again.")
