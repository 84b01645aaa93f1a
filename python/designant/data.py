"""Lists, arrays, matrices and options on their way to a request, and vectors on their way back."""
from __future__ import annotations

import base64
import io
import math
import numbers
import os
import re
import sys
from pathlib import Path
from typing import Any, Iterable, Mapping

from .connection import Message
from .errors import InputError
from .scalars import Encoder, decode, is_from


def is_sparse(x: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(x))


def is_array(x: object) -> bool:
    """Whether results for this input should be NumPy arrays."""
    if isinstance(x, (list, tuple)):
        return len(x) > 0 and is_array(x[0])
    return is_sparse(x) or (hasattr(x, "__array__") and not is_from("sympy", "MatrixBase", x))


def is_list(x: object) -> bool:
    is_container = isinstance(x, Iterable) or is_from("sympy", "MatrixBase", x)
    return is_container and not isinstance(x, (str, bytes, Mapping, set, frozenset))


def listed(x: Any) -> Any:
    """Nested lists. A SymPy matrix of one column is a vector."""
    if is_from("sympy", "MatrixBase", x):
        return list(x) if x.cols == 1 else x.tolist()
    if hasattr(x, "__array__"):
        x = x.__array__().tolist()
    return [listed(item) for item in x] if is_list(x) else x


def flattened(x: Any) -> list[Any]:
    return [entry for item in x for entry in flattened(item)] if isinstance(x, list) else [x]


def shape_of(x: Any) -> tuple[int, ...]:
    return (len(x), *(shape_of(x[0]) if x else ())) if isinstance(x, list) else ()


def as_file(contents: Any) -> Message:
    return {"file": base64.b64encode(contents).decode()}


def packed(encoder: Encoder, x: Any) -> tuple[Message, tuple[int, ...]] | None:
    """Numeric arrays travel in NumPy's and SciPy's own formats."""
    import numpy

    if is_from("numpy.ma", "MaskedArray", x) and x.mask.any():
        raise InputError("the array has masked entries")
    if isinstance(x, (list, tuple)) and len({numpy.shape(item) for item in x}) > 1:
        return None
    array = x.tocsr() if is_sparse(x) else numpy.asarray(x)
    kind = array.dtype.kind
    if kind not in "biufc":
        return None
    encoder.has_float |= kind in "fc"
    array = array.astype({"f": "f8", "c": "c16", "u": "u8"}.get(kind, "i8"), copy=False)
    file = io.BytesIO()
    if is_sparse(x):
        sys.modules["scipy.sparse"].save_npz(file, array, compressed=False)
    else:
        numpy.save(file, array.reshape(len(array), -1) if array.ndim > 2 else array)
    return as_file(file.getbuffer()), array.shape


def table(encoder: Encoder, name: str, x: Any) -> tuple[Any, tuple[int, ...] | None]:
    """The data of a request, and the shape of one row if that is known."""
    if isinstance(x, (str, os.PathLike)):
        return as_file(Path(x).read_bytes()), None
    if not (is_list(x) or is_array(x)):
        raise InputError(f"{name} must be a list, an array or a path, got {type(x).__name__}")
    x = x if is_array(x) or is_from("sympy", "MatrixBase", x) else list(x)
    found = packed(encoder, x) if is_array(x) else None
    if found:
        return found[0], found[1][1:]
    rows = listed(x)
    encoded = []
    for k, row in enumerate(rows):
        try:
            encoded.append([encoder.scalar(entry) for entry in flattened(row)])
        except InputError as error:
            raise InputError(f"{name}: row {k}: {error}") from None
    return encoded, shape_of(rows)[1:]


def camel_case(name: str) -> str:
    return re.sub(r"_(.)", lambda match: match[1].upper(), name.rstrip("_"))


def snake_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda match: "_" + match[0].lower(), name)


def option(x: Any) -> Any:
    x = listed(x)
    if isinstance(x, Mapping):
        return options_for(x)
    if isinstance(x, list):
        return [option(item) for item in x]
    if x is None or isinstance(x, (str, bool)):
        return x
    if isinstance(x, numbers.Integral) and abs(int(x)) < 2**53:
        return int(x)
    return "all" if x == math.inf else Encoder().scalar(x)


def options_for(options: Mapping[str, Any]) -> Message:
    encoded = {}
    for name, x in options.items():
        try:
            if x is not None:
                encoded[camel_case(name)] = option(x)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return encoded


def vector(reply: Any, field: str, as_array: bool) -> Any:
    """Floats become an array if the input was one. All else stays a list, and so exact."""
    if not (as_array and field == "float"):
        return decode(reply, field == "rational")
    import numpy

    if isinstance(reply, list):
        return numpy.array(decode(reply))
    [(dtype, text)] = reply.items()
    return numpy.frombuffer(bytearray(base64.b64decode(text)), dtype)


def reshaped(entries: Any, shape: tuple[int, ...] | None) -> Any:
    """The entries in the shape of a row of the input. For a file, one column is a scalar."""
    if shape == () or (shape is None and len(entries) == 1):
        return entries[0]
    if shape is None or len(shape) == 1:
        return entries
    if not isinstance(entries, list):
        return entries.reshape(shape)
    size = len(entries) // shape[0]
    return [reshaped(entries[k * size:(k + 1) * size], shape[1:]) for k in range(shape[0])]
