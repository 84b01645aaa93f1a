"""The exceptions, and the one kind of warning."""
from __future__ import annotations

import sys
import warnings
from typing import Any, Iterable, Mapping


class DesignantError(Exception):
    """The base of all errors. An error in a statement has its `line` and `column`."""

    line: int | None = None
    column: int | None = None


class InputError(DesignantError, ValueError):
    """The input is malformed, or the call makes no sense."""


class DoesNotExistError(DesignantError, ArithmeticError):
    """A mathematical "no": what was asked for does not exist."""


class LimitError(DesignantError):
    """The answer may exist, but lies past a stated limit."""


class ProcessError(DesignantError):
    """The command was not found, or its process has ended."""


class DesignantWarning(UserWarning):
    """A result that needs care."""


KINDS = {"input": InputError, "does-not-exist": DoesNotExistError, "limit": LimitError}


def error_from(report: Mapping[str, Any]) -> DesignantError:
    lines = [report["message"], *report.get("excerpt", "").splitlines()]
    place = f"line {report['line']}: " if report.get("line", 1) > 1 else ""
    error = KINDS.get(report["kind"], DesignantError)(place + "\n  ".join(lines))
    error.line, error.column = report.get("line"), report.get("column")
    return error


def warn(message: str) -> None:
    """Warns at the nearest line that is the caller's own."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, DesignantWarning, stacklevel=level)


def pass_on_warnings(notes: Iterable[str]) -> None:
    for note in notes:
        if note.startswith("warning: "):
            warn(note.removeprefix("warning: "))
