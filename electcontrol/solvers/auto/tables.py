"""Square tables of points that are multiplied with many vectors at once, stored densely or sparsely."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from electcontrol.solvers.indexed import Numbers

Floats = NDArray[np.floating[Any]]

# OpenBLAS starts threads for larger products, and on a busy machine they mostly wait for each other.
MULTIPLICATIONS_PER_CALL = 450_000


class DenseTable:
    def __init__(self, entries: Floats) -> None:
        self.entries = entries
        self.cost = entries.size // 64
        self._rows_per_call = MULTIPLICATIONS_PER_CALL // max(entries.size, 1)

    @cached_property
    def _transposed(self) -> Floats:
        return np.ascontiguousarray(self.entries.T)

    def mapped(self, function: Callable[[Floats, Numbers], Floats]) -> "DenseTable":
        """The table of `function(entry, column)`."""
        return DenseTable(function(self.entries, np.arange(len(self.entries))))

    def row_sums(self, weights: Floats) -> Floats:
        """For each vector of column weights, every row's weighted sum."""
        return self._product(weights, self._transposed)

    def column_sums(self, weights: Floats) -> Floats:
        """For each vector of row weights, every column's weighted sum."""
        return self._product(weights, self.entries)

    def _product(self, vectors: Floats, matrix: Floats) -> Floats:
        size = self._rows_per_call
        if not 0 < size < len(vectors):
            return vectors @ matrix
        product = np.empty(vectors.shape, vectors.dtype)
        whole, shape = len(vectors) // size * size, (-1, size, len(matrix))
        np.matmul(vectors[:whole].reshape(shape), matrix, out=product[:whole].reshape(shape))
        np.matmul(vectors[whole:], matrix, out=product[whole:])
        return product


class SparseTable:
    """Each column holds its `usual` value, but for the listed entries."""

    def __init__(self, usual: Floats, rows: Numbers, columns: Numbers, values: Floats) -> None:
        listed = values != usual[columns]
        self.usual, self.rows, self.columns, self.values = (
            usual,
            rows[listed],
            columns[listed],
            values[listed],
        )
        self.cost = 4 * len(self.values)
        self._surplus = self.values - usual[self.columns]

    def mapped(self, function: Callable[[Floats, Numbers], Floats]) -> "SparseTable":
        usual = function(self.usual, np.arange(len(self.usual)))
        return SparseTable(usual, self.rows, self.columns, function(self.values, self.columns))

    def row_sums(self, weights: Floats) -> Floats:
        sums: Floats = (
            self._scatter(weights, self.columns, self.rows) + (weights * self.usual).sum(1)[:, None]
        )
        return sums

    def column_sums(self, weights: Floats) -> Floats:
        sums: Floats = self._scatter(weights, self.rows, self.columns) + weights.sum(1)[:, None] * self.usual
        return sums

    def _scatter(self, vectors: Floats, sources: Numbers, sinks: Numbers) -> Floats:
        sums = np.empty(vectors.shape, vectors.dtype)
        for vector, total in zip(vectors, sums, strict=True):
            total[:] = np.bincount(sinks, vector.take(sources) * self._surplus, len(total))
        return sums


Table = DenseTable | SparseTable
