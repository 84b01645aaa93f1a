"""Fixed-point methods through the Python client, and the same methods written in NumPy."""
import os
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np
from extrapolation import Step, anderson, linear_map, rre, sample
from timing import Array, report, serve

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "python"))

import designant  # noqa: E402
from designant.connection import connection  # noqa: E402

DEPTH, STEPS = 10, 55


def restarted_rre(step: Step, n: int) -> Array:
    """Cycles of DEPTH + 1 steps, with the residual norm of each step, and the best iterate."""
    terms, f, best = np.zeros((DEPTH + 2, n)), np.empty(n), np.empty(n)
    best_norm = np.inf
    for k in range(STEPS + 1):
        j = k % (DEPTH + 1)
        step(terms[j], terms[j + 1])
        np.subtract(terms[j + 1], terms[j], out=f)
        norm = np.sqrt(f @ f)
        if norm < best_norm:
            best[:], best_norm = terms[j], norm
        if j == DEPTH:
            terms[0] = rre(terms)
    return best


def least_seconds(run: Callable[[], Array], clock: Callable[[], float]) -> Array:
    times = []
    for _ in range(2):
        start = clock()
        x = run()
        times.append(clock() - start)
    report("CPU", min(times))
    return sample(x)


def in_numpy(method: str, n: str) -> Array:
    step = linear_map(int(n))
    if method == "rre":
        return least_seconds(lambda: restarted_rre(step, int(n)), time.process_time)
    return least_seconds(lambda: anderson(step, int(n), DEPTH, STEPS), time.process_time)


def through_client(method: str, n: str) -> Array:
    """The time is that of both processes, as Linux counts it."""
    step, start, image = linear_map(int(n)), np.zeros(int(n)), np.empty(int(n))
    status = Path(f"/proc/{connection().process.pid}/stat")
    results = []

    def image_of(x: Array) -> Array:
        step(x, image)
        return image

    def both_processes() -> float:
        user, system = status.read_text().rpartition(")")[2].split()[11:13]
        return time.process_time() + (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def run() -> Array:
        options = {"depth": DEPTH, "max_iterations": STEPS, "tolerance": 0}
        results.append(designant.fixed_point(image_of, start, method, **options))
        return results[-1].x

    x = least_seconds(run, both_processes)
    report("NOTE", f"{results[0].round_trips / results[0].evaluations:.1f} round trips a step")
    return x


if __name__ == "__main__":
    serve(in_numpy, through_client)
