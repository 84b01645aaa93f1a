"""PETSc's and SciPy's side of suites/solvers.ts."""
import glob
import inspect
import sys
from typing import Callable

import numpy as np
import scipy.io
import scipy.sparse as sp
import scipy.sparse.linalg as sla
from scipy.optimize import nnls

from timing import Array, report, serve, timed

RESTART = 30


def convection_diffusion(side: int) -> tuple[sp.csr_matrix, Array]:
    """The problem of testProblems.convectionDiffusion."""
    h = 1 / (side + 1)

    def line(wind: float) -> sp.dia_matrix:
        return sp.diags([-1 - wind * h / 2, 2, -1 + wind * h / 2], [-1, 0, 1], (side, side))

    a = sp.kronsum(line(10), line(0), format="csr")
    points = np.arange(1, side + 1) * h
    return a, a @ (1 + np.outer(points, points).ravel())


def gmres_by_scipy(side: str, steps: str) -> list[float]:
    a, b = convection_diffusion(int(side))
    tolerance = "rtol" if "rtol" in inspect.signature(sla.gmres).parameters else "tol"
    options = {tolerance: 1e-300, "atol": 0, "restart": RESTART, "maxiter": int(steps) // RESTART}
    x, _ = timed(lambda: sla.gmres(a, b, **options))
    return [np.linalg.norm(b - a @ x)]


def gmres_by_petsc(side: str, steps: str) -> list[float]:
    # Debian keeps the module off the path.
    sys.path += glob.glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages")
    from petsc4py import PETSc

    a, b = convection_diffusion(int(side))
    matrix = PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))
    matrix.assemble()
    right = PETSc.Vec().createWithArray(b)
    x = right.duplicate()
    solver = PETSc.KSP().create()
    solver.setOperators(matrix)
    solver.setType("gmres")
    solver.setGMRESRestart(RESTART)
    solver.getPC().setType("none")
    solver.setTolerances(rtol=1e-300, atol=1e-300, max_it=int(steps))
    timed(lambda: solver.solve(right, x))
    return [np.linalg.norm(b - a @ x.array)]


def least_squares(method: str, matrix_path: str, right_path: str) -> Array:
    """The fit A x. The method is told beforehand how many steps reach 1e-8, so it pays for no test."""
    a = scipy.io.mmread(matrix_path).tocsr()
    b = scipy.io.mmread(right_path).ravel()
    at = a.T.tocsr()
    operator = sla.LinearOperator(a.shape, matvec=a.__matmul__, rmatvec=at.__matmul__, dtype=float)
    methods: dict[str, Callable[[int], Array]] = {
        "lsqr": lambda k: sla.lsqr(operator, b, atol=0, btol=0, conlim=0, iter_lim=k)[0],
        "lsmr": lambda k: sla.lsmr(operator, b, atol=0, btol=0, conlim=0, maxiter=k)[0],
    }
    run = methods[method]

    def is_enough(steps: int) -> bool:
        return np.linalg.norm(at @ (b - a @ run(steps))) <= 1e-8 * np.linalg.norm(at @ b)

    low, high = 0, 64
    while not is_enough(high):
        low, high = high, 2 * high
    while high - low > max(1, high // 100):
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    report("NOTE", f"the peer takes {high}")
    return a @ timed(lambda: run(high))


def nonnegative(matrix_path: str, right_path: str) -> list[float]:
    """The least residual norm that there is, which nnls need not reach."""
    a = np.asfortranarray(scipy.io.mmread(matrix_path).toarray())
    b = scipy.io.mmread(right_path).ravel()
    x, claimed = timed(lambda: nnls(a, b))
    # At deficient rank nnls can take up columns that differ only by rounding. A ridge of 1e-7 prevents
    # that and moves the residual by less than 1e-14, which gives an optimum to check against.
    n = a.shape[1]
    best, _ = nnls(np.vstack([a, 1e-7 * np.eye(n)]), np.concatenate([b, np.zeros(n)]))
    reached, optimum = np.linalg.norm(b - a @ x), np.linalg.norm(b - a @ best)
    if abs(reached / optimum - 1) > 1e-12:
        report("NOTE", f"the peer reports {claimed:.7g}, but its x has {reached:.7g}")
    return [optimum]


serve(gmres_by_scipy, gmres_by_petsc, least_squares, nonnegative)
