"""Readers of large files. Each answers with the sum of the entries."""
import numpy as np

from timing import serve, timed


def csv_by_numpy(path: str) -> list[float]:
    return [timed(lambda: np.loadtxt(path, delimiter=",")).sum()]


def csv_by_pandas(path: str) -> list[float]:
    import pandas

    return [timed(lambda: pandas.read_csv(path, header=None)).values.sum()]


def matrix_by_numpy(path: str) -> list[float]:
    """Several times sooner than scipy.io.mmread before SciPy 1.12, but it checks no header."""
    from scipy.sparse import csr_matrix

    def read() -> csr_matrix:
        entries = np.loadtxt(path, skiprows=2, dtype="i4,i4,f8")
        return csr_matrix((entries["f2"], (entries["f0"] - 1, entries["f1"] - 1)))

    return [timed(read).data.sum()]


serve(csv_by_numpy, csv_by_pandas, matrix_by_numpy)
