"""What the Python peers share: the protocol of bench/programs.ts."""
import sys
import time
from typing import TYPE_CHECKING, Any, Callable, Iterable, TypeVar

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

    Array = NDArray[float64]
else:
    Array = Any

Result = TypeVar("Result")


def least_time(run: Callable[[], Result]) -> tuple[float, Result]:
    """The least CPU time of as many runs as fit in a second, and of two at least unless they are long."""
    times: list[float] = []
    while True:
        start = time.process_time()
        result = run()
        times.append(time.process_time() - start)
        if sum(times) > (3 if len(times) < 2 else 1) or len(times) == 100:
            return min(times), result


def report(name: str, value: object) -> None:
    print(name, value, file=sys.stderr)


def timed(run: Callable[[], Result]) -> Result:
    seconds, result = least_time(run)
    report("CPU", seconds)
    return result


def serve(*works: Callable[..., Iterable[object]]) -> None:
    """Calls the function that the command line names, and prints its values."""
    name, *args = sys.argv[1:]
    for value in {work.__name__: work for work in works}[name](*args):
        print(value)
