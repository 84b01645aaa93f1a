"""Numbers to and from the JSON of the protocol."""
from __future__ import annotations

import math
import numbers
import re
import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError

EXACT = re.compile(r"(-?\d+)(?:/(\d+))?")
DECIMAL = re.compile(r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?")
#: Digits beyond those of the field, to which a number such as sqrt(2) is evaluated.
GUARD_DIGITS = 5


@dataclass(frozen=True)
class ExactComplex:
    """A complex number whose parts are Fractions or Decimals. `complex` and SymPy convert it."""

    real: Any
    imag: Any

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def _sympy_(self) -> Any:
        import sympy

        real, imag = (sympy.sympify(part, strict=True) for part in (self.real, self.imag))
        return real + sympy.I * imag


def is_from(module: str, name: str, value: object) -> bool:
    """`isinstance` for a class of an optional package, which is not imported for the test."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


# Decimal converts integers of any length, which `int` and `str` refuse past 4,300 digits.
def read_integer(text: str) -> int:
    return int(Decimal(text))


def rational_text(top: Any, bottom: Any) -> str:
    return f"{Decimal(int(top))}/{Decimal(int(bottom))}".removesuffix("/1")


class Encoder:
    """Writes numbers, and notes their kinds, from which the field follows if none is named."""

    def __init__(self, field: str | None = None) -> None:
        self.named = field
        self.has_float = self.has_fraction = False

    def field(self, for_integers: str) -> str:
        inferred = "float" if self.has_float else "rational" if self.has_fraction else for_integers
        return self.named or inferred

    def scalar(self, x: Any) -> Any:
        if isinstance(x, str):
            self.has_fraction |= "/" in x
            return x
        if isinstance(x, numbers.Rational):
            self.has_fraction |= not isinstance(x, numbers.Integral)
            return rational_text(x.numerator, x.denominator)
        if is_from("sympy", "Expr", x):
            return self._constant(x)
        if isinstance(x, Decimal) or is_from("mpmath", "mpf", x):
            self.has_float = True
            return str(x)
        if isinstance(x, numbers.Real):
            self.has_float = True
            if not math.isfinite(x):
                raise InputError(f"expected a finite number, got {x}")
            return float(x)
        if isinstance(x, (numbers.Complex, ExactComplex)):
            return {"re": self.scalar(x.real), "im": self.scalar(x.imag)}
        raise InputError(f"expected a number, got {type(x).__name__} {x!r:.60}")

    def _constant(self, x: Any) -> Any:
        if not (x.is_number and x.is_finite is not False):
            raise InputError(f"expected a finite number, got {x}")
        real, imag = x.as_real_imag()
        if imag != 0:
            return {"re": self.scalar(real), "im": self.scalar(imag)}
        if real.is_Rational:
            return self.scalar(real)
        if self.named == "rational" and not real.is_Float:
            raise InputError(f"{x} is not rational; use the field 'float' or 'digits:N'")
        self.has_float = True
        asked = re.fullmatch(r"digits:(\d+)", self.named or "")
        digits = int(asked[1]) if asked else 17
        return str(real if real.is_Float and asked else real.evalf(digits + GUARD_DIGITS))


def decode(x: Any, is_exact: bool = True) -> Any:
    """JSON with its scalars as Fractions, floats, Decimals and complex numbers."""
    if isinstance(x, list):
        return [decode(item, is_exact) for item in x]
    if isinstance(x, dict):
        parts = {key: decode(item, is_exact) for key, item in x.items()}
        if parts.keys() != {"re", "im"}:
            return parts
        kind = complex if isinstance(parts["re"], float) else ExactComplex
        return kind(parts["re"], parts["im"])
    if isinstance(x, str):
        exact = EXACT.fullmatch(x) if is_exact else None
        if exact:
            return Fraction(read_integer(exact[1]), read_integer(exact[2] or "1"))
        return Decimal(x) if DECIMAL.fullmatch(x) else x
    return float(x) if type(x) is int else x
