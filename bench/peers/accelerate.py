"""What a NumPy user would run in place of `designant accelerate`. It is timed as a whole process."""
import numpy as np

from timing import Array, serve


def epsilon(source: str, target: str) -> list[float]:
    """It imports no SciPy, which would take longer to load than its daxpy saves."""
    diagonal: list[Array] = []
    for south in np.load(source):
        west = None
        for k, north in enumerate(diagonal):
            entry = south - north
            entry *= 1 / (entry @ entry)
            if west is not None:
                entry += west
            diagonal[k], south, west = south, entry, north
        diagonal.append(south)
    np.save(target, diagonal[-1])
    return []


def rre(source: str, target: str) -> list[float]:
    import extrapolation

    np.save(target, extrapolation.rre(np.load(source)))
    return []


def save_orbit(n: str, count: str, target: str) -> list[float]:
    import extrapolation

    np.save(target, extrapolation.orbit(int(n), int(count)))
    return []


serve(epsilon, rre, save_orbit)
