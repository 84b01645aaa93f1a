"""Designant from Python. The work is done by one long-lived `designant serve`.

>>> import designant
>>> designant.pade([1, 1, "1/2"], 1, 1).denominator
[Fraction(1, 1), Fraction(-1, 2)]
"""
from .connection import close
from .errors import (
    DesignantError,
    DesignantWarning,
    DoesNotExistError,
    InputError,
    LimitError,
    ProcessError,
)
from .iteration import Accelerator, FixedPoint, fixed_point
from .magic import load_ipython_extension
from .methods import Acceleration, Approximant, Solution, accelerate, pade, solve
from .scalars import ExactComplex
from .session import Session, Value, Verdict, verify
from .session import eval as eval  # noqa: F401

# `eval` is left out, so that `from designant import *` does not hide Python's own.
__all__ = [
    "Acceleration",
    "Accelerator",
    "Approximant",
    "DesignantError",
    "DesignantWarning",
    "DoesNotExistError",
    "ExactComplex",
    "FixedPoint",
    "InputError",
    "LimitError",
    "ProcessError",
    "Session",
    "Solution",
    "Value",
    "Verdict",
    "accelerate",
    "close",
    "fixed_point",
    "load_ipython_extension",
    "pade",
    "solve",
    "verify",
]
