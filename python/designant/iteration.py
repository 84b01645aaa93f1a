"""Fixed-point iterations. The method runs in the other process, and the vectors stay here."""
from __future__ import annotations

import dataclasses
import math
import weakref
from dataclasses import dataclass
from typing import Any, Callable, Protocol, Sequence

from .connection import Message, connection
from .data import options_for
from .errors import DesignantError, InputError, warn
from .scalars import is_from
from .session import displayed


class Vectors(Protocol):
    """Holds the vectors of one iteration, in numbered slots."""

    shape: tuple[int, ...]
    size: int
    dtype: Any

    def operate(self, operations: list[Any], given: Sequence[Any]) -> list[Any]:
        ...

    def read(self, slot: int) -> Any:
        ...

    def end_step(self) -> None:
        ...

    def close(self) -> None:
        ...


@dataclass(eq=False)
class FixedPoint:
    """The best iterate met, whatever the `status`."""

    x: Any
    status: str
    residual_norm: float
    evaluations: int
    message: str
    iterations: int = dataclasses.field(repr=False)
    cycles: int = dataclasses.field(repr=False)
    history: list[float] = dataclasses.field(repr=False)
    #: How often this process waited for the other.
    round_trips: int = dataclasses.field(repr=False)

    def _repr_latex_(self) -> str:
        remark = f"{self.status} after {self.evaluations} evaluations"
        return displayed(f"\\text{{{remark}, residual norm {self.residual_norm:.3g}}}")


def as_array(name: str, x: Any) -> Any:
    try:
        import numpy
    except ImportError:
        raise DesignantError("a fixed-point iteration needs NumPy") from None
    if x is None:
        raise InputError(f"{name} is None")
    array = x if is_from("dask.array", "Array", x) else numpy.asarray(x)
    if array.dtype.kind == "O":
        try:
            return array.astype(float)
        except (TypeError, ValueError):
            pass
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} must hold numbers, got {x!r:.60}")
    return array


def vectors_like(start: Any) -> Vectors:
    if not start.size > 0:
        raise InputError("the start is empty, or its chunks have unknown sizes")
    dtype = complex if start.dtype.kind == "c" else float
    if is_from("dask.array", "Array", start):
        from .dask_vectors import DaskVectors

        return DaskVectors(start, dtype)
    from .local_vectors import LocalVectors

    return LocalVectors(start, dtype)


class Accelerator:
    """A fixed-point iteration whose loop is the caller's. The options are those of `fixed_point`.

    >>> with Accelerator(1.0) as run:
    ...     while not run.done:
    ...         run.push(math.cos(run.x))
    >>> round(run.result().x, 6)
    0.739085
    """

    def __init__(
        self,
        x0: Any,
        method: str | None = None,
        *,
        norm: Callable[[Any], float] | None = None,
        residual: Callable[[Any], float] | None = None,
        test_vectors: Sequence[Any] = (),
        **options: Any,
    ) -> None:
        start = as_array("the start", x0)
        self._vectors = vectors_like(start)
        self._connection = connection()
        self._measures = {"norm": norm, "residual": residual}
        self._outcome: FixedPoint | None = None
        self._is_broken = False
        self._round_trips = 0
        self._x: Any = None
        tests = [self._checked("a test vector", y) for y in test_vectors]
        options.update({name: True for name, f in self._measures.items() if f is not None})
        members = {
            "dimension": self._vectors.size,
            "complex": self._vectors.dtype.kind == "c",
            "options": options_for({"method": method, "test_vectors": len(tests), **options}),
        }
        self._handle = self._request("iterate", members, [start, *tests]).get("handle", 0)
        self._release = weakref.finalize(self, self._connection.release, self._handle)

    @property
    def done(self) -> bool:
        return self._outcome is not None

    @property
    def x(self) -> Any:
        """Where the map is to be evaluated next, as a copy; once done, the result."""
        if self._x is None:
            self._check_whole()
            self._x = self._vectors.read(self._slot)
        return self._x

    def push(self, image: Any) -> None:
        """Takes the value of the map at `x`."""
        self._step("push", [self._checked("the value of the map", image)])

    def reject(self) -> bool:
        """In place of `push`: the map has no value at `x`. False if there is no way round that."""
        return bool(self._step("reject")["hasWayRound"])

    def result(self) -> FixedPoint:
        """Ends the run if it is not over."""
        if self._outcome is None:
            self._step("stop")
        assert self._outcome
        return self._outcome

    def __enter__(self) -> Accelerator:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is None and not self._is_broken:
            self.result()
        elif not self.done:
            self._release()
            self._abandon()

    def _checked(self, name: str, x: Any) -> Any:
        array, vectors = as_array(name, x), self._vectors
        if array.shape != vectors.shape:
            raise InputError(f"{name} must have the shape {vectors.shape}, got {array.shape}")
        if array.dtype.kind == "c" and vectors.dtype.kind != "c":
            raise InputError(f"{name} is complex; give a complex start")
        if is_from("dask.array", "Array", array) and not hasattr(vectors, "chunks"):
            raise InputError(f"{name} is a Dask array; give such a start, or compute it")
        return array

    def _check_whole(self) -> None:
        if self._is_broken:
            raise InputError("the run was cut off; start another from its last x")

    def _abandon(self) -> None:
        self._is_broken = True
        self._vectors.close()

    def _step(self, method: str, given: Sequence[Any] = ()) -> Message:
        if self._outcome:
            raise InputError(f"the run is over: {self._outcome.message}")
        self._check_whole()
        return self._request(method, {"handle": self._handle}, given)

    def _measure(self, name: str, slot: int) -> float | str:
        measure = self._measures[name]
        assert measure
        size = float(measure(self._vectors.read(slot)))
        return size if math.isfinite(size) else "NaN" if math.isnan(size) else "Infinity"

    def _request(self, method: str, members: Message, given: Sequence[Any]) -> Message:
        vectors = self._vectors

        def operate(operations: list[Any]) -> list[Any]:
            self._round_trips += 1
            if operations[-1][0] != "measure":
                return vectors.operate(operations, given)
            vectors.operate(operations[:-1], given)
            return [self._measure(*operations[-1][1:])]

        try:
            self._round_trips += 1
            reply = self._connection.request(method, members, operate)
            vectors.operate(reply["operations"], given)
            vectors.end_step()
            self._slot, self._x = reply["x"], None
            if "outcome" in reply:
                self._conclude(reply["outcome"])
        except BaseException:
            self._abandon()
            raise
        return reply

    def _conclude(self, outcome: Message) -> None:
        names = ("status", "evaluations", "message", "iterations", "cycles")
        self._outcome = FixedPoint(
            x=self.x,
            residual_norm=float(outcome["residualNorm"]),
            history=[float(norm) for norm in outcome["history"]],
            round_trips=self._round_trips,
            **{name: outcome[name] for name in names},
        )
        self._vectors.close()
        if "warning" in outcome:
            warn(outcome["warning"])


def fixed_point(
    G: Callable[[Any], Any], x0: Any, method: str | None = None, **options: Any
) -> FixedPoint:
    """Solves x = G(x) for a number, or a NumPy or Dask array of any shape.

    Failure to converge is a `status` of the result. Where an extrapolation leads to a point at
    which G raises an exception or gives NaN, it is taken back.

    >>> round(fixed_point(math.cos, 1.0).x, 6)
    0.739085
    """
    if not callable(G):
        raise InputError(f"the map must be a function, got {type(G).__name__}")
    with Accelerator(x0, method, **options) as run:
        while not run.done:
            x = run.x
            try:
                image = G(x)
            except Exception:
                if not run.reject():
                    raise
            else:
                run.push(image)
    return run.result()
