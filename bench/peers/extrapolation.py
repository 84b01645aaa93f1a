"""RRE, the vector epsilon algorithm and Anderson's method in NumPy and SciPy."""
from typing import Callable

import numpy as np
from scipy.linalg import lapack, solve_triangular
from scipy.linalg.blas import daxpy, dgemv, drot

from timing import Array, serve, timed

Step = Callable[[Array, Array], None]


def linear_map(n: int) -> Step:
    """The map of workloads/extrapolation.ts."""
    index = np.arange(n)
    ratios = -0.95 + 1.94 * (index * 0.6180339887498949 % 1)
    offsets = 1 + (index % 7) / 7

    def step(x: Array, out: Array) -> None:
        np.multiply(ratios, x, out=out)
        out += offsets

    return step


def orbit(n: int, count: int) -> Array:
    step, terms = linear_map(n), np.zeros((count, n))
    for k in range(1, count):
        step(terms[k - 1], terms[k])
    return terms


def rre(terms: Array) -> Array:
    differences = np.diff(terms, axis=0).T
    n, count = differences.shape
    size = int(lapack.dgeqrf_lwork(n, count)[0])
    r = np.triu(lapack.dgeqrf(differences, lwork=size, overwrite_a=True)[0][:count])
    d = solve_triangular(r, solve_triangular(r, np.ones(count), trans="T"))
    return (d / d.sum()) @ terms[:-1]


def epsilon(terms: Array) -> Array:
    """One ascending diagonal, updated in place."""
    diagonal: list[Array] = []
    difference = np.empty(terms.shape[1])
    for term in terms:
        south, west = term.copy(), None
        for k, north in enumerate(diagonal):
            np.subtract(south, north, out=difference)
            factor = 1 / (difference @ difference)
            entry = difference * factor if west is None else daxpy(difference, west, a=factor)
            diagonal[k], south, west = south, entry, north
        diagonal.append(south)
    return diagonal[-1]


def anderson(step: Step, n: int, depth: int = 10, steps: int = 50) -> Array:
    """Walker and Ni (2011), with Gram-Schmidt by matrix-vector products, repeated when it cancels."""
    q, dg = np.empty((n, depth), order="F"), np.empty((n, depth), order="F")
    r = np.zeros((depth, depth))
    x, g, f, old_g, old_f = (np.zeros(n) for _ in range(5))
    best, best_norm, m = np.empty(n), np.inf, 0
    for k in range(steps + 1):
        g, old_g, f, old_f = old_g, g, old_f, f
        step(x, g)
        np.subtract(g, x, out=f)
        norm = np.sqrt(f @ f)
        if norm < best_norm:
            best, x, best_norm = x, best, norm
        if k == steps:
            break
        x[:] = g
        if k == 0:
            continue
        if m == depth:
            for j in range(m - 1):
                c, s = r[j:j + 2, j + 1] / np.hypot(*r[j:j + 2, j + 1])
                r[j:j + 2] = np.array([[c, s], [-s, c]]) @ r[j:j + 2]
                drot(q[:, j], q[:, j + 1], c, s, overwrite_x=True, overwrite_y=True)
            r[:, :-1] = r[:, 1:].copy()
            m -= 1
        np.subtract(g, old_g, out=dg[:, (k - 1) % depth])
        w = np.subtract(f, old_f, out=q[:, m])
        r[:, m] = 0
        length = np.sqrt(w @ w)
        for _ in range(2 if m else 0):
            parts = w @ q[:, :m]
            dgemv(-1, q[:, :m], parts, 1, w, overwrite_y=True)
            r[:m, m] += parts
            before, length = length, np.sqrt(w @ w)
            if length > before / np.sqrt(2):
                break
        w *= 1 / length
        r[m, m] = length
        m += 1
        theta = solve_triangular(r[:m, :m], f @ q[:, :m])
        dgemv(-1, dg[:, :m], np.roll(theta, k % depth if k > depth else 0), 1, x, overwrite_y=True)
    return best


def sample(x: Array) -> Array:
    return x[:: len(x) // 100][:100]


def on_orbit(method: str, n: str, count: str) -> Array:
    terms = orbit(int(n), int(count))
    return sample(timed(lambda: METHODS[method](terms)))


def on_map(n: str) -> Array:
    step = linear_map(int(n))
    return sample(timed(lambda: anderson(step, int(n))))


METHODS = {"rre": rre, "epsilon": epsilon}

if __name__ == "__main__":
    serve(on_orbit, on_map)
