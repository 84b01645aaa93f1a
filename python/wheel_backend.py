"""A build backend (PEP 517 and 660) that needs only the standard library."""
from __future__ import annotations

import base64
import hashlib
import json
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
WHEEL = "Wheel-Version: 1.0\nGenerator: designant\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
METADATA = """Metadata-Version: 2.1
Name: designant
Version: {version}
Summary: {description}
License: {license}
Requires-Python: >=3.9
"""


class UnsupportedOperation(Exception):
    """Tells a build tool to make the wheel directly."""


def record_line(name: str, contents: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(contents)}\n"


def write_wheel(folder: str, files: dict[str, bytes]) -> str:
    manifest = json.loads((HERE.parent / "package.json").read_bytes())
    stem = f"designant-{manifest['version']}"
    files[f"{stem}.dist-info/METADATA"] = METADATA.format(**manifest).encode()
    files[f"{stem}.dist-info/WHEEL"] = WHEEL.encode()
    record = f"{stem}.dist-info/RECORD"
    lines = [record_line(name, contents) for name, contents in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    wheel = f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(Path(folder, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return wheel


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    files = {f"designant/{path.name}": path.read_bytes() for path in HERE.glob("designant/*.py")}
    files["designant/py.typed"] = b""
    # The installed copy finds the command in the package that it came from.
    files["designant/origin.txt"] = bytes(HERE.parent)
    return write_wheel(wheel_directory, files)


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return write_wheel(wheel_directory, {"designant.pth": bytes(HERE)})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the npm package is the source distribution")
