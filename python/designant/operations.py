"""The vector operations of the protocol, on NumPy arrays.

Each acts entry by entry or is a reduction. So a whole batch runs on one piece of the vectors, which
stays in the cache, before it goes on to the next; and the pieces may lie on different machines.
"""
from __future__ import annotations

import math
from typing import Any, Callable, Iterator, Protocol, Sequence

import numpy

Array = Any
#: Does an operation on one piece, and returns its share of the answer, if there is one.
Step = Callable[[slice], Any]

PIECE_BYTES = 2**17


class Rows(Protocol):
    """Flat vectors of one length, by slot."""

    def row(self, slot: int) -> Array:
        ...

    def matrices(self, slots: Sequence[int]) -> Iterator[tuple[list[int], Array]]:
        """Matrices whose rows are these vectors, each with the places of its rows in `slots`."""


def written_by(operation: list[Any]) -> list[int]:
    name, target = operation[:2]
    if name == "transform":
        return list(target)
    return [target] if name in ("load", "combine", "addDifferences", "conjugate") else []


def read_scalars(x: Any) -> Any:
    if isinstance(x, list):
        return [read_scalars(item) for item in x]
    return complex(float(x["re"]), float(x["im"])) if isinstance(x, dict) else float(x)


def write_scalars(x: Any) -> Any:
    if isinstance(x, list):
        return [write_scalars(item) for item in x]
    if isinstance(x, complex):
        return {"re": write_scalars(x.real), "im": write_scalars(x.imag)}
    return x if math.isfinite(x) else str(x).replace("inf", "Infinity").replace("nan", "NaN")


class Batch:
    """Has a method for each operation, which prepares its `Step`."""

    def __init__(self, rows: Rows, given: Sequence[Array], dtype: Any, size: int, offset: int):
        self.rows, self.given, self.dtype = rows, given, numpy.dtype(dtype)
        self.size, self.offset = size, offset
        self.width = min(size, PIECE_BYTES // self.dtype.itemsize)

    def run(self, operations: list[Any]) -> list[Any]:
        """For each operation, the shares of its answer."""
        steps = [getattr(self, "do_" + name)(*operands) for name, *operands in operations]
        shares: list[list[Any]] = [[] for _ in steps]
        with numpy.errstate(all="ignore"):
            for start in range(0, self.size, self.width or 1):
                piece = slice(start, min(start + self.width, self.size))
                for step, found in zip(steps, shares):
                    share = step(piece)
                    if share is not None:
                        found.append(share)
        return shares

    def scratch(self, *height: int) -> Callable[[slice], Array]:
        whole = numpy.empty((*height, self.width), self.dtype)
        return lambda piece: whole[..., : piece.stop - piece.start]

    def differences(self, xs: list[int], ys: list[int]) -> Callable[[slice], Array]:
        pairs = [(self.rows.row(x), self.rows.row(y)) for x, y in zip(xs, ys)]
        scratch = self.scratch(len(pairs))

        def subtract(piece: slice) -> Array:
            result = scratch(piece)
            for (x, y), row in zip(pairs, result):
                numpy.subtract(x[piece], y[piece], out=row)
            return result

        return subtract

    def do_load(self, target: int, index: int) -> Step:
        row, given = self.rows.row(target), self.given[index]
        return lambda piece: numpy.copyto(row[piece], given[piece])

    def do_conjugate(self, target: int, source: int) -> Step:
        row, x = self.rows.row(target), self.rows.row(source)
        return lambda piece: numpy.copyto(row[piece], x[piece].conj())

    def do_combine(self, target: int, coefficients: list[Any], sources: list[int]) -> Step:
        row = self.rows.row(target)
        factors = numpy.array(read_scalars(coefficients), self.dtype)
        if not sources:
            return lambda piece: row[piece].fill(0)
        terms = [(factors[places], matrix) for places, matrix in self.rows.matrices(sources)]
        is_difference = factors.tolist() == [1, -1]
        x, y = self.rows.row(sources[0]), self.rows.row(sources[-1])
        scratch = self.scratch(2)

        def product(a: Array, matrix: Array, out: Array) -> Array:
            if len(a) == 1:
                return numpy.multiply(matrix[0], a[0], out=out)
            return numpy.matmul(a, matrix, out=out)

        def step(piece: slice) -> None:
            if is_difference:
                numpy.subtract(x[piece], y[piece], out=row[piece])
                return
            total, part = scratch(piece)
            (a, matrix), *others = terms
            product(a, matrix[:, piece], total)
            for a, matrix in others:
                total += product(a, matrix[:, piece], part)
            row[piece] = total

        return step

    def do_addDifferences(
        self, target: int, base: int, coefficients: list[Any], xs: list[int], ys: list[int]
    ) -> Step:
        row, start = self.rows.row(target), self.rows.row(base)
        factors = numpy.array(read_scalars(coefficients), self.dtype)
        differences, scratch = self.differences(xs, ys), self.scratch()

        def step(piece: slice) -> None:
            total = numpy.dot(factors, differences(piece), out=scratch(piece))
            numpy.add(start[piece], total, out=row[piece])

        return step

    def do_transform(self, targets: list[int], matrix: list[Any], sources: list[int]) -> Step:
        factors = numpy.array(read_scalars(matrix), self.dtype)
        olds, news = ([self.rows.row(slot) for slot in slots] for slots in (sources, targets))
        before, after = self.scratch(len(sources)), self.scratch(len(targets))

        def step(piece: slice) -> None:
            stacked = numpy.stack([old[piece] for old in olds], out=before(piece))
            for new, entries in zip(news, numpy.matmul(factors, stacked, out=after(piece))):
                new[piece] = entries

        return step

    def do_dots(self, xs: list[int], y: int) -> Step:
        right, matrices = self.rows.row(y), list(self.rows.matrices(xs))

        def step(piece: slice) -> Array:
            products, conjugate = numpy.empty(len(xs), self.dtype), right[piece].conj()
            for places, matrix in matrices:
                products[places] = matrix[:, piece] @ conjugate
            return products.conj()

        return step

    def do_distance(self, x: int, y: int) -> Step:
        differences = self.differences([x], [y])

        def step(piece: slice) -> Any:
            [difference] = differences(piece)
            return numpy.vdot(difference, difference).real

        return step

    def do_triangle(self, xs: list[int]) -> Step:
        differences = self.differences(xs[1:], xs[:-1])
        return lambda piece: numpy.linalg.qr(differences(piece).T, mode="r")

    def do_relativeDistance(self, x: int, y: int, floor: Any) -> Step:
        left, right = self.rows.row(x), self.rows.row(y)

        def step(piece: slice) -> Any:
            a, b = left[piece], right[piece]
            sizes = numpy.maximum(numpy.maximum(abs(a), abs(b)), float(floor))
            return numpy.fmax.reduce(abs(a - b) / sizes, initial=0)

        return step

    def do_entry(self, x: int, index: int) -> Step:
        row, place = self.rows.row(x), index - self.offset
        return lambda piece: row[place] if piece.start <= place < piece.stop else None

    def do_largest(self, x: int) -> Step:
        row = self.rows.row(x)

        def step(piece: slice) -> tuple[float, int]:
            sizes = abs(row[piece])
            place = int(sizes.argmax())
            return sizes[place], self.offset + piece.start + place

        return step


def stacked_triangle(triangles: list[Array]) -> Array:
    """The R of a tall matrix is that of the stacked R's of its pieces."""
    return numpy.linalg.qr(numpy.vstack(triangles), mode="r").T


REDUCTIONS: dict[str, Callable[[list[Any]], Any]] = {
    "dots": sum,
    "distance": sum,
    "entry": sum,
    "relativeDistance": max,
    "largest": lambda shares: max(shares, key=lambda share: share[0])[1],
    "triangle": stacked_triangle,
}


def answers(operations: list[Any], shares: list[list[Any]]) -> list[Any]:
    with numpy.errstate(all="ignore"):
        return [
            write_scalars(numpy.asarray(REDUCTIONS[name](found)).tolist())
            for (name, *_), found in zip(operations, shares)
            if name in REDUCTIONS
        ]
