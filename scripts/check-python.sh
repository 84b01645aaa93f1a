#!/usr/bin/env bash
# Checks and tests the Python client against the built command. Arguments name the tests to run.
set -euo pipefail
cd "$(dirname "$0")/../python"
python=${PYTHON:-/usr/bin/python3}
export OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE=1

"$python" -m flake8 . ../bench ../test
"$python" -m mypy
"$python" -m unittest "$@"
