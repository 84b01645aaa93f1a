"""The vector operations of the protocol, on NumPy arrays.

Each acts entry by entry or is a reduction. So a whole batch runs on one piece of the vectors, which
stays in the cache, before it goes on to the next; and the pieces may lie on different machines.
"""
from __future__ import annotations

import math
from typing import Any, Callable, Iterator, Protocol, Sequence

import numpy

try:
    from scipy.linalg import blas
except ImportError:
    blas = None

Array = Any
#: Does an operation on one piece, and returns its share of the answer, if there is one.
Step = Callable[[slice], Any]

PIECE_BYTES = 2**18
CACHE_LINE = 64


class Rows(Protocol):
    """Flat vectors of one length, by slot."""

    def row(self, slot: int) -> Array:
        ...

    def matrices(self, slots: Sequence[int]) -> Iterator[tuple[list[int], Array]]:
        """Matrices whose rows are these vectors, each with the places of its rows in `slots`."""


def written_by(operation: list[Any]) -> list[int]:
    name, target = operation[:2]
    if name == "transformPairs":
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


def aligned_rows(height: int, width: int, dtype: Any) -> Array:
    """An empty matrix whose rows start at cache lines, so that no SIMD load spans two."""
    stride = -(-width * dtype.itemsize // CACHE_LINE) * CACHE_LINE
    memory = numpy.empty(height * stride + CACHE_LINE, numpy.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start:][: height * stride].view(dtype).reshape(height, -1)[:, :width]


def add_multiple(y: Array, a: Any, x: Array) -> None:
    """y += a x. NumPy alone needs two passes for it."""
    if blas is None:
        y += a * x
    else:
        (blas.zaxpy if y.dtype.kind == "c" else blas.daxpy)(x, y, a=a)


def transform_pair(x: Array, y: Array, a: Any, b: Any, c: Any, d: Any) -> None:
    if blas is not None and x.dtype.kind == "f" and (a, b) == (d, -c):
        blas.drot(x, y, a, b, overwrite_x=True, overwrite_y=True)
    else:
        x[:], y[:] = a * x + b * y, c * x + d * y


class Batch:
    """Has a method for each operation, which prepares its `Step`."""

    def __init__(self, rows: Rows, given: Sequence[Array], dtype: Any, size: int, offset: int):
        self.rows, self.given, self.dtype = rows, given, numpy.dtype(dtype)
        self.size, self.offset = size, offset
        self.width = max(1, min(size, PIECE_BYTES // self.dtype.itemsize))

    def run(self, operations: list[Any]) -> list[Any]:
        """For each operation, the shares of its answer."""
        steps = [getattr(self, "do_" + name)(*operands) for name, *operands in operations]
        shares: list[list[Any]] = [[] for _ in steps]
        with numpy.errstate(all="ignore"):
            for start in range(0, self.size, self.width):
                piece = slice(start, min(start + self.width, self.size))
                for step, found in zip(steps, shares):
                    found.append(step(piece))
        return [found if name in REDUCTIONS else [] for (name, *_), found in zip(operations, shares)]

    def scratch(self, height: int) -> Callable[[slice], Array]:
        whole = aligned_rows(height, self.width, self.dtype)
        return lambda piece: whole[:, : piece.stop - piece.start]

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

    def do_conjugate(self, x: int) -> Step:
        row = self.rows.row(x)
        return lambda piece: numpy.copyto(row[piece], row[piece].conj())

    def do_combine(self, target: int, coefficients: list[Any], sources: list[int]) -> Step:
        row = self.rows.row(target)
        factors = numpy.array(read_scalars(coefficients), self.dtype)
        if not sources:
            return lambda piece: row[piece].fill(0)
        if len(sources) == 1:
            x = self.rows.row(sources[0])
            return lambda piece: numpy.multiply(x[piece], factors[0], out=row[piece])
        if factors.tolist() == [1, -1]:
            x, y = map(self.rows.row, sources)
            return lambda piece: numpy.subtract(x[piece], y[piece], out=row[piece])
        terms = [(factors[places], matrix) for places, matrix in self.rows.matrices(sources)]
        terms.sort(key=lambda term: -len(term[0]))
        scratch = self.scratch(1)

        def step(piece: slice) -> None:
            (a, matrix), *others = terms
            [total] = scratch(piece)
            if len(a) > 1:
                numpy.matmul(a, matrix[:, piece], out=total)
            else:
                numpy.multiply(matrix[0, piece], a[0], out=total)
            for a, matrix in others:
                if len(a) > 3:
                    total += a @ matrix[:, piece]
                else:
                    for factor, x in zip(a, matrix[:, piece]):
                        add_multiple(total, factor, x)
            row[piece] = total

        return step

    def do_addDifferences(
        self, target: int, base: int, coefficients: list[Any], xs: list[int], ys: list[int]
    ) -> Step:
        row, start, scratch = self.rows.row(target), self.rows.row(base), self.scratch(2)
        terms = list(zip(read_scalars(coefficients), *(map(self.rows.row, v) for v in (xs, ys))))

        def step(piece: slice) -> None:
            total, difference = scratch(piece)
            total.fill(0)
            for a, x, y in terms:
                add_multiple(total, a, numpy.subtract(x[piece], y[piece], out=difference))
            numpy.add(start[piece], total, out=row[piece])

        return step

    def do_transformPairs(self, xs: list[int], matrices: list[Any]) -> Step:
        rows = [self.rows.row(x) for x in xs]
        pairs = list(zip(rows, rows[1:], read_scalars(matrices)))

        def step(piece: slice) -> None:
            for x, y, matrix in pairs:
                transform_pair(x[piece], y[piece], *matrix)

        return step

    def do_dots(self, xs: list[int], y: int) -> Step:
        right, matrices = self.rows.row(y), list(self.rows.matrices(xs))
        if xs == [y]:
            return lambda piece: numpy.vdot(right[piece], right[piece])[None]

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
        return lambda piece: row[place] if piece.start <= place < piece.stop else 0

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
    "largest": lambda shares: max(shares, key=lambda share: float(share[0]))[1],
    "triangle": stacked_triangle,
}


def answers(operations: list[Any], shares: list[list[Any]]) -> list[Any]:
    with numpy.errstate(all="ignore"):
        return [
            write_scalars(numpy.asarray(REDUCTIONS[name](found)).tolist())
            for (name, *_), found in zip(operations, shares)
            if name in REDUCTIONS
        ]
