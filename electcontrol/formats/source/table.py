"""A table as a matrix of codes into its distinct cells, so that each is looked at only once."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from electcontrol.formats.cells import BadCell
from electcontrol.formats.names import tidy
from electcontrol.model.ballots import Integers
from electcontrol.model.limits import Limit

CELLS = Limit(60_000_000, "cells in the table")
DISTINCT_CELLS = Limit(8_000_000, "different cells in the table")

# A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe is put before it.
# It may start a cell at any of these separators, whatever the quotation marks say.
_CELL_START, _FORMULA = r"(?:^|(?<=[;\t\n]))", r"""(?=['" ]*[=+\-@])"""
FORMULA_START = re.compile(_CELL_START + _FORMULA)
_GUARD = re.compile(f"{_CELL_START}'{_FORMULA}")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_POINT_ZERO = re.compile(r"\d+\.0")
_HEADER_WITHIN = 30


@dataclass(frozen=True, eq=False)
class Table:
    """The rows and columns that hold anything. Code 0 is the empty cell."""

    cells: Sequence[str]
    codes: Integers
    lines: Integers  # where each row is in the file
    widths: Integers  # how many cells each row has there, empty ones included
    places: Integers  # where each column is in the file, from 0
    separator: str = ""  # "" for a sheet
    sideways: bool = False  # its rows are the file's columns

    @classmethod
    def from_rows(cls, rows: Iterable[tuple[int, list[str]]], separator: str = "") -> "Table":
        pool: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        flat, lines, widths = array("i"), array("i"), array("i")
        code, checked = pool.__getitem__, 0
        for line, row in rows:
            flat.extend(map(code, row))
            lines.append(line)
            widths.append(len(row))
            if len(flat) > checked:
                checked += 100_000
                CELLS.check(len(flat))
                DISTINCT_CELLS.check(len(pool))
        cells, recoded = _cleaned(pool)
        codes = _rectangle(recoded[np.frombuffer(flat, np.intc)], np.array(widths))
        places = np.flatnonzero(codes.any(axis=0))
        filled = np.flatnonzero(codes.any(axis=1))
        if codes.shape != (len(filled), len(places)):
            codes = codes[np.ix_(filled, places)]
        return cls(cells, codes, np.array(lines)[filled], np.array(widths)[filled], places, separator)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: slice | NDArray[Any] | np.bool_) -> "Table":
        return replace(self, codes=self.codes[rows], lines=self.lines[rows], widths=self.widths[rows])

    @property
    def columns(self) -> range:
        return range(self.codes.shape[1])

    def row(self, index: int) -> list[str]:
        return [self.cells[code] for code in self.codes[index].tolist()]

    def top_rows(self) -> Iterator[tuple[int, list[str]]]:
        """The rows among which the header is sought."""
        return ((index, self.row(index)) for index in range(min(len(self), _HEADER_WITHIN)))

    def place(self, row: int, column: int | None = None) -> str:
        down, across = ("Column", "row") if self.sideways else ("Line" if self.separator else "Row", "column")
        return f"{down} {self.lines[row]:,}" + (
            "" if column is None else f", {across} {self.places[column] + 1}"
        )

    def turned(self) -> "Table":
        widths = np.full(len(self.columns), len(self))
        return Table(self.cells, self.codes.T.copy(), self.places + 1, widths, self.lines - 1, sideways=True)

    def merged(self, spellings: dict[str, str]) -> "Table":
        """The table with these cells spelled another way."""
        codes = {cell: code for code, cell in enumerate(self.cells)}
        recoded = [codes.setdefault(spellings.get(cell, cell), len(codes)) for cell in self.cells]
        return replace(self, cells=list(codes), codes=np.array(recoded, np.int32)[self.codes])

    def with_whole_ids(self, columns: Sequence[int]) -> "Table":
        """pandas writes the id 7 as 7.0 throughout any column that has an empty cell."""
        found = [self[:500].values(column) for column in columns]
        plain = [all(map(str.isdecimal, cells)) for cells in found if cells]
        pointed = [all(map(_POINT_ZERO.fullmatch, cells)) for cells in found if cells]
        if any(plain) and any(pointed) and sum(plain) + sum(pointed) == len(plain):
            return self.merged({cell: cell[:-2] for cell in filter(_POINT_ZERO.fullmatch, self.cells)})
        return self

    def values(self, column: int) -> dict[str, int]:
        """How often each cell occurs in the column, the empty one left out."""
        codes, uses = np.unique(self.codes[:, column], return_counts=True)
        return {self.cells[code]: n for code, n in zip(codes.tolist(), uses.tolist(), strict=True) if code}

    def share(self, column: int, test: Callable[[str], object]) -> float:
        """The fraction of the column's filled cells that pass the test; 0 if none are filled."""
        values = self.values(column)
        return sum(uses for cell, uses in values.items() if test(cell)) / max(1, sum(values.values()))

    def used_codes(self, columns: Sequence[int]) -> list[int]:
        used = np.zeros(len(self.cells), bool)
        for column in columns:
            used[self.codes[:, column]] = True
        return list(np.flatnonzero(used).tolist())

    def converted(
        self, columns: Sequence[int], convert: Callable[[str], object], dtype: DTypeLike
    ) -> NDArray[Any]:
        """These columns with each cell converted. A BadCell gains its place."""
        return np.asarray(self.lookup(columns, convert, dtype)[self.codes[:, list(columns)]])

    def lookup(
        self, columns: Sequence[int], convert: Callable[[str], object], dtype: DTypeLike
    ) -> NDArray[Any]:
        """The converted cell for each code that these columns use."""
        lookup = np.zeros(len(self.cells), dtype)
        for code in self.used_codes(columns):
            try:
                lookup[code] = convert(self.cells[code])
            except BadCell as error:
                row, column = divmod(int((self.codes[:, list(columns)] == code).argmax()), len(columns))
                raise error.at(self.place(row, columns[column])) from None
        return lookup


def _cleaned(pool: Iterable[str]) -> tuple[list[str], Integers]:
    distinct: dict[str, int] = {}
    recoded = array("i")
    for cell in map(tidy, pool):
        if "'" in cell:
            cell = tidy(_GUARD.sub("", cell))
        elif cell.startswith("=") and (text := _TEXT_FORMULA.fullmatch(cell)):
            cell = tidy(text[1])
        recoded.append(distinct.setdefault(cell, len(distinct)))
    return list(distinct), np.array(recoded)


def _rectangle(flat: Integers, widths: Integers) -> Integers:
    width = int(widths.max(initial=0))
    CELLS.check(len(widths) * width)
    if len(flat) == len(widths) * width:
        return flat.reshape(len(widths), width)
    codes = np.zeros((len(widths), width), flat.dtype)
    codes[np.arange(width) < widths[:, None]] = flat
    return codes
