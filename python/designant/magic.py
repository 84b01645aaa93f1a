"""`%load_ext designant`, which gives `%%designant` and `%designant`."""
from __future__ import annotations

import sys
from typing import Any

from .errors import DesignantError, InputError
from .session import shared_session


def show_briefly(error: DesignantError) -> None:
    """The place is in the cell, so IPython should show no stack of this package."""
    setattr(error, "_render_traceback_", lambda: [f"{type(error).__name__}: {error}"])


def run_cell(words: list[str], cell: str, variables: dict[str, Any]) -> None:
    from IPython.display import display

    names = [word for word in words if word != "--reset"]
    for name in names:
        if name not in variables:
            raise InputError(f"{name} is no Python variable; %%designant takes those, and --reset")
    session = shared_session(afresh="--reset" in words)
    session.define(**{name: variables[name] for name in names})
    for statement in session._statements(cell):
        for note in statement["notes"]:
            print(note if note.startswith("warning:") else f"note: {note}", file=sys.stderr)
        value = session._value_of(statement)
        if value is not None:
            display(value)


def load_ipython_extension(shell: Any) -> None:
    def designant(line: str, cell: str | None = None) -> Any:
        """`%%designant [--reset] [NAME ...]` runs a cell, with those Python variables defined.

        `x = %designant SOURCE` returns the last value.
        """
        try:
            if cell is None:
                return shared_session().eval(line)
            return run_cell(line.replace(",", " ").split(), cell, shell.user_ns)
        except DesignantError as error:
            show_briefly(error)
            raise

    # Braces are records of the language, and not places for Python's variables.
    from IPython.core.magic import no_var_expand

    shell.register_magic_function(no_var_expand(designant), "line_cell")
