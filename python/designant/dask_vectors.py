"""The vectors of an iteration, as chunks of Dask arrays.

One task a chunk does a batch of operations, and only its few numbers come back. The scheduler
remembers how each result was made, so that it can make it again when a worker is lost. A checkpoint
cuts that history short: two workers keep each chunk, and the next task starts from either copy.
"""
from __future__ import annotations

import itertools
import math
import sys
import uuid
import weakref
from contextlib import suppress
from functools import partial
from typing import Any, Dict, Iterator, Sequence

import dask
import dask.array
import numpy
from dask.highlevelgraph import HighLevelGraph

from .errors import DesignantError
from .operations import Array, Batch, answers, written_by

STEPS_TO_CHECKPOINT = 10
COPIES = 2
POLL_SECONDS = 1

#: One chunk of every vector, by slot. Tasks share its arrays, and never change them.
State = Dict[int, Array]

#: On a worker: the checkpoints that it holds, by their name and chunk.
_kept: dict[str, dict[int, State]] = {}


class ChunkRows:
    def __init__(self, state: State) -> None:
        self.row = state.__getitem__

    def matrices(self, slots: Sequence[int]) -> Iterator[tuple[list[int], Array]]:
        return (([place], self.row(slot)[None]) for place, slot in enumerate(slots))


def advance(
    operations: list[Any], dtype: Any, size: int, offset: int, last: Any, *given: Array
) -> tuple[State, list[Any]]:
    state = dict(last[0])
    for slot in {slot for operation in operations for slot in written_by(operation)}:
        state[slot] = state[slot].copy() if slot in state else numpy.empty(size, dtype)
    flat = [numpy.asarray(x).reshape(size) for x in given]
    rows: Any = ChunkRows(state)
    return state, Batch(rows, flat, dtype, size, offset).run(operations)


def gather_answers(operations: list[Any], *chunks: list[Any]) -> list[Any]:
    return answers(operations, [sum(shares, []) for shares in zip(*chunks)])


def extract(slot: int, shape: tuple[int, ...], last: Any) -> Array:
    return last[0][slot].reshape(shape).copy()


def keep(name: str, chunk: int, last: Any) -> None:
    _kept.setdefault(name, {})[chunk] = last[0]


def restore(name: str, chunk: int) -> tuple[State, None]:
    if chunk not in _kept.get(name, {}):
        raise DesignantError("a chunk was lost with its worker, and its iteration has moved on")
    return _kept[name][chunk], None


def forget(prefix: str, but: str | None = None) -> None:
    for name in list(_kept):
        if name.startswith(prefix) and name != but:
            _kept.pop(name, None)


def current_client() -> Any:
    try:
        return sys.modules["distributed"].default_client()
    except (KeyError, ValueError):
        return None


class Checkpoints:
    """The copies on the workers of a cluster."""

    def __init__(self, client: Any) -> None:
        self.client, self.prefix = client, f"designant-{uuid.uuid4().hex}"
        #: For each chunk, the workers that hold it.
        self.holders: list[set[str]] = []
        self.numbers = itertools.count()

    def workers(self) -> list[str]:
        return sorted(self.client.nthreads())

    def wait(self, futures: list[Any], needed: Sequence[str] = ()) -> bool:
        """False if a needed worker has gone. Dask itself would wait for it without end."""
        import distributed

        while True:
            with suppress(distributed.TimeoutError):
                distributed.wait(futures, timeout=POLL_SECONDS)
                return True
            alive = set(self.workers())
            if any(holders.isdisjoint(alive) for holders in self.holders):
                raise DesignantError("all workers that held a chunk of the iteration are lost")
            if not alive.issuperset(needed):
                return False

    def save(self, states: list[Any]) -> list[Any]:
        """The same states without their history; or as they are, if a worker is lost meanwhile."""
        import distributed

        client, name = self.client, f"{self.prefix}-{next(self.numbers)}"
        futures = [distributed.futures_of(state)[0] for state in states]
        self.wait(futures)
        workers, homes = self.workers(), client.who_has(futures)
        holders = []
        for chunk, future in enumerate(futures):
            home = [worker for worker in homes.get(future.key, ()) if worker in workers]
            turn = chunk % max(1, len(workers))
            ranked = dict.fromkeys([*home, *workers[turn:], *workers[:turn]])
            holders.append(list(ranked)[:COPIES])
        copies = [
            client.submit(keep, name, chunk, futures[chunk], workers=[worker], pure=False)
            for chunk, chosen in enumerate(holders)
            for worker in chosen
        ]
        if not (workers and self.wait(copies, sum(holders, []))):
            return states
        if any(copy.status == "error" for copy in copies):
            return states
        restored = [
            client.submit(restore, name, chunk, workers=chosen, pure=False)
            for chunk, chosen in enumerate(holders)
        ]
        self.holders = [set(chosen) for chosen in holders]
        self.wait(restored)
        self.forget(but=name)
        return [dask.delayed(future) for future in restored]

    def forget(self, but: str | None = None) -> None:
        if self.client.status == "running":
            self.client.run(forget, self.prefix, but, on_error="ignore")


class DaskVectors:
    def __init__(self, start: Array, dtype: Any) -> None:
        self.shape, self.size, self.dtype = start.shape, int(start.size), numpy.dtype(dtype)
        self.chunks = start.chunks
        self._shapes = list(itertools.product(*start.chunks))
        self._sizes = [math.prod(shape) for shape in self._shapes]
        self._offsets = [0, *itertools.accumulate(self._sizes)]
        self._states: list[Any] = [({}, None)] * len(self._shapes)
        self._steps = 0
        client = current_client()
        self._checkpoints = Checkpoints(client) if client else None
        self._forget = self._checkpoints and weakref.finalize(self, self._checkpoints.forget)

    def _blocks(self, x: Array) -> list[Any]:
        return list(dask.array.asarray(x).rechunk(self.chunks).to_delayed().flat)

    def operate(self, operations: list[Any], given: Sequence[Array]) -> list[Any]:
        if not operations:
            return []
        is_loading = any(name == "load" for name, *_ in operations)
        blocks = [self._blocks(x) for x in given] if is_loading else []
        states = [
            dask.delayed(partial(advance, operations, self.dtype, size, offset), "designant-batch")(
                state, *inputs
            )
            for size, offset, state, *inputs in zip(
                self._sizes, self._offsets, self._states, *blocks
            )
        ]
        total = dask.delayed(partial(gather_answers, operations), "designant-answers")
        found, *self._states = dask.persist(
            total(*(state[1] for state in states)), *states, optimize_graph=False
        )
        if self._checkpoints:
            [future] = sys.modules["distributed"].futures_of(found)
            self._checkpoints.wait([future])
            return list(future.result())
        return list(found.compute())

    def read(self, slot: int) -> Array:
        name = f"designant-x-{uuid.uuid4().hex}"
        places = itertools.product(*(range(len(sizes)) for sizes in self.chunks))
        tasks = {
            (name, *place): (partial(extract, slot, shape), state.key)
            for place, shape, state in zip(places, self._shapes, self._states)
        }
        graph = HighLevelGraph.from_collections(name, tasks, dependencies=self._states)
        meta = numpy.empty((0,) * len(self.shape), self.dtype)
        return dask.array.Array(graph, name, self.chunks, meta=meta).persist(optimize_graph=False)

    def end_step(self) -> None:
        self._steps += 1
        if self._checkpoints and self._steps % STEPS_TO_CHECKPOINT == 0:
            self._states = self._checkpoints.save(self._states)

    def close(self) -> None:
        self._states = []
        if self._forget:
            self._forget()
