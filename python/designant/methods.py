"""`pade`, `accelerate` and `solve`. Options are those of the library, in snake_case."""
from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from .connection import Message, connection
from .data import flattened, is_array, is_list, listed, options_for, reshaped, table, vector
from .errors import InputError, warn
from .scalars import Encoder, decode, is_from
from .session import Session, displayed

#: A longer vector is not typeset.
MOST_SHOWN = 40


def formatted(value: Message, field: str, name: str) -> str:
    members = {"value": value, "field": field, "format": name}
    return str(connection().request("format", members)["text"])


def as_sympy(x: Any) -> Any:
    import sympy

    x = decode(x) if isinstance(x, str) else listed(x)
    return sympy.Matrix(x) if isinstance(x, list) else sympy.sympify(x, strict=True)


def typeset(name: str, x: Any, field: str, remark: str) -> str | None:
    if getattr(x, "size", 0) > MOST_SHOWN or len(entries := flattened(listed(x))) > MOST_SHOWN:
        return None
    scalars = [Encoder().scalar(entry) for entry in entries]
    rows = listed(x)
    if not isinstance(rows, list):
        value: Message = {"scalar": scalars[0]}
    elif isinstance(rows[0], list):
        value = {"matrix": reshaped(scalars, (len(rows), len(scalars) // len(rows)))}
    else:
        value = {"vector": scalars}
    return displayed(f"{name} = {formatted(value, field, 'latex')} \\qquad \\text{{{remark}}}")


@dataclass(eq=False, repr=False)
class Approximant:
    """P/Q, with the coefficients in ascending powers of z − `about`. f − P/Q has this `order`."""

    numerator: Any
    denominator: Any
    order: int
    #: If false, no approximant of the type exists, and this is the reduced one.
    exists: bool
    field: str
    about: Any = 0
    #: At the points of the option `at`.
    values: Any = None
    #: With `poles=True`: each has its value, multiplicity and residue.
    poles: list[Message] | None = None
    notes: list[str] = dataclasses.field(default_factory=list)
    variable: Any = None

    @property
    def status(self) -> str:
        return "exists" if self.exists else "reduced"

    def sympy(self, variable: Any = None) -> Any:
        """P/Q as an expression or a matrix; with `denominator_only`, Q."""
        import sympy

        given = self.variable if variable is None else variable
        t = (sympy.Symbol("z") if given is None else given) - as_sympy(self.about)

        def polynomial(coefficients: Any) -> Any:
            first, *rest = (as_sympy(c) * t**k for k, c in enumerate(coefficients))
            return sum(rest, first)

        bottom = polynomial(self.denominator)
        if self.numerator is None:
            return bottom
        return polynomial(self.numerator if len(self.numerator) else [0]) / bottom

    def _sympy_(self) -> Any:
        return self.sympy()

    def format(self, name: str) -> str:
        """As 'text', 'latex', 'mathematica' or 'pari'. If `about` is not 0, t is z − `about`."""
        if self.field == "symbolic":
            return str(Session().eval(self.sympy()).format(name))
        scalar = Encoder().scalar
        bottom = [scalar(c) for c in self.denominator]
        value: Message = {"polynomial": bottom}
        if self.numerator is not None:
            top = [[scalar(c) for c in flattened(row)] for row in listed(self.numerator)]
            value = {"approximant": {"numerator": top, "denominator": bottom}}
        value["variable"] = "z" if complex(self.about) == 0 else "t"
        return formatted(value, self.field, name)

    def _with_centre(self, name: str, gap: str) -> str:
        if self.field == "symbolic" or complex(self.about) == 0:
            return self.format(name)
        centre = formatted({"scalar": Encoder().scalar(self.about)}, self.field, name)
        return f"{self.format(name)},{gap}t = z - ({centre})"

    def __repr__(self) -> str:
        return self._with_centre("text", " ")

    def _repr_latex_(self) -> str:
        return displayed(self._with_centre("latex", " \\qquad "))


@dataclass(eq=False)
class Acceleration:
    """The limit has the shape of a term. Trust it as far as `status` and `error_estimate` say."""

    limit: Any
    error_estimate: float
    status: str
    method: str
    order: int
    is_antilimit: bool
    message: str = dataclasses.field(repr=False)
    field: str = dataclasses.field(repr=False)
    notes: list[str] = dataclasses.field(repr=False)

    def sympy(self) -> Any:
        return as_sympy(self.limit)

    def _repr_latex_(self) -> str | None:
        name = "\\text{antilimit}" if self.is_antilimit else "\\text{limit}"
        remark = f"{self.status}, error estimate {self.error_estimate:.1e}"
        return typeset(name, self.limit, self.field, remark)


@dataclass(eq=False)
class Solution:
    """The best x found, whatever the `status`. For a matrix b, `columns` has one for each column."""

    x: Any
    status: str
    residual_norm: float
    iterations: int
    method: str
    message: str = dataclasses.field(repr=False)
    history: list[float] = dataclasses.field(repr=False)
    #: What only some methods report: errorBound, breakdown, order, lambda.
    details: Message = dataclasses.field(repr=False)
    field: str = dataclasses.field(repr=False)
    columns: list[Solution] = dataclasses.field(repr=False, default_factory=list)

    def sympy(self) -> Any:
        return as_sympy(self.x)

    def _repr_latex_(self) -> str | None:
        remark = f"{self.status}, residual norm {self.residual_norm:.3g}"
        return typeset("x", self.x, self.field, remark)


def taylor_rows(f: Any, variable: Any, count: int, about: Any, pole_order: int) -> list[Any]:
    """SymPy's own series of an expression, or of each entry of a list."""
    import sympy

    def coefficients(entry: Any) -> list[Any]:
        t = sympy.Dummy("t")
        shifted = as_sympy(entry).subs(variable, as_sympy(about) + t) * t**pole_order
        series = sympy.expand(sympy.series(shifted, t, 0, count).removeO())
        # |t| has a series from one side only.
        other_side = sympy.series(shifted, t, 0, count, "-").removeO()
        if not series.is_polynomial(t) or sympy.expand(series - other_side) != 0:
            raise InputError(f"{entry} has no power series in {variable} about {about}")
        return [series.coeff(t, k) for k in range(count)]

    f = listed(f)
    if not isinstance(f, list):
        return coefficients(f)
    return [list(row) for row in zip(*map(coefficients, flattened(f)))]


def symbolic_pade(rows: list[Any], options: Message, variable: Any) -> Approximant:
    """Coefficients with symbols in them are the business of the language."""
    import sympy

    z, about = sympy.Symbol("z"), options.pop("about", 0)
    if options.keys() != {"l", "m"}:
        raise InputError("coefficients with symbols take no option but about")
    if any(x.name == z.name for x in sympy.Tuple(*flattened(rows)).free_symbols):
        raise InputError("z is the variable of the approximant; rename that symbol")
    found = Session().eval(
        "r_ = pade(f_, l_, m_); [r_.numerator, r_.denominator, r_.order, r_.exists]",
        **{f"{name}_": x for name, x in {"f": rows, **options}.items()},
    )
    top, bottom, order, exists = found.sympy()

    def coefficients(p: Any) -> list[Any]:
        if not p.is_Matrix:
            return list(reversed(sympy.Poly(p, z).all_coeffs()))
        return [list(row) for row in zip_longest(*map(coefficients, p), fillvalue=sympy.S.Zero)]

    numerator, denominator = coefficients(top), coefficients(bottom)
    return Approximant(
        numerator, denominator, int(order), exists, "symbolic", about, variable=variable
    )


def pade(
    rows: Any,
    l: int,  # noqa: E741
    m: int,
    *,
    field: str | None = None,
    variable: Any = None,
    **options: Any,
) -> Approximant:
    """The [l/m] approximant of the series with these coefficients, each a scalar or a vector.

    `rows` may also be a SymPy expression; or, with `variable`, a list of them.

    >>> pade([1, 1, "1/2"], 1, 1)
    (1 + 1/2*z)/(1 - 1/2*z)
    """
    if variable is None and is_from("sympy", "Expr", rows) and not rows.is_Matrix:
        if len(rows.free_symbols) != 1:
            raise InputError(f"say which symbol of {rows} is the variable, with variable=")
        [variable] = rows.free_symbols
    if variable is not None:
        about, pole_order = options.get("about", 0), options.get("pole_order", 0)
        rows = taylor_rows(rows, variable, l + m + 1, about, pole_order)
    if is_list(rows) and not is_array(rows):
        rows = listed(rows)
        if any(getattr(entry, "free_symbols", None) for entry in flattened(rows)):
            if field not in (None, "rational"):
                raise InputError(f"coefficients with symbols are exact, and not {field}")
            return symbolic_pade(rows, {"l": l, "m": m, **options}, variable)
    encoder = Encoder(field)
    data, shape = table(encoder, "rows", rows)
    field = encoder.field("rational")
    members = {"rows": data, "field": field, "options": options_for({"l": l, "m": m, **options})}
    reply = connection().request("pade", members)

    def read(name: str) -> Any:
        if name not in reply:
            return None
        entries = [reshaped(row, shape) for row in reply[name]]
        return vector(entries, str(field), is_array(rows))

    if not reply["exists"]:
        warn(f"no approximant of type [{l}/{m}] exists; this one has order {reply['order']}")
    poles = reply.get("poles")
    return Approximant(
        numerator=read("numerator"),
        denominator=vector(reply["denominator"], field, is_array(rows)),
        order=reply["order"],
        exists=reply["exists"],
        field=field,
        about=decode(reply.get("about", "0")),
        values=read("values"),
        poles=poles and [{**decode(pole), "multiplicity": pole["multiplicity"]} for pole in poles],
        notes=reply["notes"],
        variable=variable,
    )


def accelerate(terms: Any, *, field: str | None = None, **options: Any) -> Acceleration:
    """The limit of a sequence of scalars, vectors or arrays.

    >>> round(accelerate([(-1) ** k / (k + 1) for k in range(20)], sum=True).limit, 10)
    0.6931471806
    """
    encoder = Encoder(field)
    terms = list(terms) if hasattr(terms, "__next__") else terms
    data, shape = table(encoder, "terms", terms)
    field, as_array = encoder.field("float"), is_array(terms)
    members = {"terms": data, "field": field, "packed": as_array, "options": options_for(options)}
    reply = connection().request("accelerate", members)
    return Acceleration(
        limit=reshaped(vector(reply["limit"], field, as_array), shape),
        error_estimate=float(reply["errorEstimate"]),
        is_antilimit=reply["isAntilimit"],
        field=field,
        **{name: reply[name] for name in ("status", "method", "order", "message", "notes")},
    )


def solution_of(reply: Message, field: str, as_array: bool) -> Solution:
    return Solution(
        x=vector(reply.pop("x"), field, as_array),
        residual_norm=float(reply.pop("residualNorm")),
        history=[float(norm) for norm in reply.pop("history")],
        **{name: reply.pop(name) for name in ("status", "iterations", "method", "message")},
        details=reply,
        field=field,
    )


def joined(columns: list[Solution]) -> Solution:
    """The solution of A X = B. Its status is that of the first column that failed."""
    xs = [column.x for column in columns]
    if is_array(xs):
        import numpy

        x = numpy.column_stack(xs)
    else:
        x = [list(row) for row in zip(*xs)]
    return dataclasses.replace(
        next((column for column in columns if column.status != "converged"), columns[0]),
        x=x,
        residual_norm=math.hypot(*(column.residual_norm for column in columns)),
        iterations=sum(column.iterations for column in columns),
        columns=columns,
    )


def solve(A: Any, b: Any = None, *, field: str | None = None, **options: Any) -> Solution:
    """Solves A x = b, or minimises the norm of b − A x. The default b is all ones.

    >>> solve([[1, 0], [1, 1], [1, 2]], [1, 0, 2], field="rational").x
    [Fraction(1, 2), Fraction(1, 2)]
    """
    encoder = Encoder(field)
    members: Message = {"A": table(encoder, "A", A)[0], "options": options_for(options)}
    shape = None
    if b is not None:
        members["b"], shape = table(encoder, "b", b)
    field, as_array = encoder.field("float"), is_array(A) or is_array(b)
    reply = connection().request("solve", {**members, "field": field, "packed": as_array})
    columns = [solution_of(column, field, as_array) for column in reply["columns"]]
    return joined(columns) if len(columns) > 1 or shape == (1,) else columns[0]
