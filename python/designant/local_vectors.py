"""The vectors of an iteration, in this process."""
from __future__ import annotations

from typing import Any, Iterator, Sequence

import numpy

from .operations import Array, Batch, aligned_rows, answers

#: Vectors are the rows of a block, so that BLAS takes several in one call. Rows that are never
#: written take no memory.
BLOCK_BYTES, MOST_ROWS = 2**30, 64


class LocalVectors:
    def __init__(self, start: Array, dtype: Any) -> None:
        self.shape, self.size, self.dtype = start.shape, start.size, numpy.dtype(dtype)
        self._height = max(1, min(MOST_ROWS, BLOCK_BYTES // (self.size * self.dtype.itemsize)))
        self._blocks: list[Array] = []

    def row(self, slot: int) -> Array:
        block, place = divmod(slot, self._height)
        while len(self._blocks) <= block:
            self._blocks.append(aligned_rows(self._height, self.size, self.dtype))
        return self._blocks[block][place]

    def matrices(self, slots: Sequence[int]) -> Iterator[tuple[list[int], Array]]:
        """Equally spaced rows of one block are a matrix, without a copy."""
        places = sorted(range(len(slots)), key=slots.__getitem__)
        while places:
            block, first = divmod(slots[places[0]], self._height)
            rows = [slots[place] - block * self._height for place in places]
            stride = max(1, rows[1] - first) if len(rows) > 1 else 1
            count = 1
            while count < len(rows) and rows[count] == first + count * stride < self._height:
                count += 1
            yield places[:count], self._blocks[block][first::stride][:count]
            places = places[count:]

    def operate(self, operations: list[Any], given: Sequence[Array]) -> list[Any]:
        batch = Batch(self, [x.reshape(-1) for x in given], self.dtype, self.size, 0)
        return answers(operations, batch.run(operations))

    def read(self, slot: int) -> Array:
        """A copy, which the caller may keep or change."""
        return self.row(slot).reshape(self.shape).copy()[()]

    def end_step(self) -> None:
        pass

    def close(self) -> None:
        self._blocks.clear()
