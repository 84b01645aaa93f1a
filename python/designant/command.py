"""Finds the `designant` command."""
from __future__ import annotations

import os
import shutil
from pathlib import Path

from .errors import ProcessError

HERE = Path(__file__).resolve().parent


def runnable(path: str) -> list[str]:
    if not path.endswith((".js", ".mjs")):
        return [path]
    node = shutil.which("node")
    if node is None:
        raise ProcessError(f"{path} needs Node.js 20 or later, and there is no node on the path")
    return [node, path]


def find_command() -> list[str]:
    """That of $DESIGNANT, or else of the package that this client came in, or else on the path."""
    named = os.environ.get("DESIGNANT")
    if named:
        found = named if os.path.isfile(named) else shutil.which(named)
        if found is None:
            raise ProcessError(f"DESIGNANT is {named!r}, and there is no such command")
        return runnable(os.path.abspath(found))
    origin = HERE / "origin.txt"
    package = Path(os.fsdecode(origin.read_bytes())) if origin.exists() else HERE.parent.parent
    beside = package / "dist" / "cli" / "bin.js"
    found = str(beside) if beside.exists() else shutil.which("designant")
    if found is None:
        raise ProcessError(
            f"there is no designant command at {beside} or on the path: install the npm package,"
            " run `npm run build` in a checkout, or set DESIGNANT to the command"
        )
    return runnable(found)
