"""What the tests share."""
import importlib
import os
import subprocess
import sys
import unittest
from pathlib import Path

CLIENT = Path(__file__).resolve().parents[1]
ROOT = CLIENT.parent
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(CLIENT)}


def need(name):
    """The module. Without it the tests are skipped, or fail under DESIGNANT_REQUIRE_TOOLS=1."""
    try:
        return importlib.import_module(name)
    except ImportError:
        if os.environ.get("DESIGNANT_REQUIRE_TOOLS") == "1":
            raise
        raise unittest.SkipTest(f"no {name}") from None


def python(*arguments, **options):
    command = [sys.executable, *arguments]
    options = {"env": ENVIRONMENT, "timeout": 600, **options}
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
