"""The language: statements, their values and their verdicts."""
from __future__ import annotations

import os
import re
import weakref
from functools import cached_property
from html import escape
from json import loads
from typing import Any, Iterator

from .connection import Connection, Message, connection
from .data import snake_case
from .errors import DesignantError, InputError, error_from, pass_on_warnings
from .scalars import decode
from .symbolic import Writer, to_sympy

ASKS_FOR_VERDICT = re.compile(r"(?:^|[;\n])\s*(?:verify|explain|lemma)\b")


def displayed(latex: str) -> str:
    return f"$\\displaystyle {latex}$"


class Value:
    """What a statement printed. Its other forms are made when they are first used."""

    def __init__(self, session: Session, statement: Message) -> None:
        self.text: str = statement["output"]["text"]
        self.notes: list[str] = statement["notes"]
        self.is_picture: bool = statement.get("isPicture", False)
        self._is_help = statement["kind"] == "help"
        self._session = session
        self._handle = statement["handle"]
        weakref.finalize(self, session._connection.release, self._handle)

    def _request(self, method: str, **members: str) -> Message:
        return self._session._connection.request(method, {"handle": self._handle, **members})

    def format(self, name: str) -> str:
        """As 'text', 'json', 'latex', 'csv', 'sympy', 'mathematica' or 'pari'."""
        return str(self._request("render", format=name)["text"])

    @cached_property
    def value(self) -> Any:
        """As numbers, lists and dicts, in the layout of the JSON output."""
        data = loads(self.format("json"))
        return data if isinstance(data, str) and self.text.startswith('"') else decode(data)

    @cached_property
    def latex(self) -> str:
        return self.format("latex")

    @cached_property
    def svg(self) -> str:
        return str(self._request("draw")["svg"])

    def sympy(self) -> Any:
        """As a SymPy expression or matrix; a record is a dict of those."""
        return to_sympy(self._request("render", format="tree")["tree"], self._session._symbols)

    def _sympy_(self) -> Any:
        return self.sympy()

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str | None:
        try:
            return None if self.is_picture or self._is_help else displayed(self.latex)
        except DesignantError:
            return None

    def _repr_svg_(self) -> str | None:
        return self.svg if self.is_picture else None


class Verdict(Value):
    """`status` is 'proved', 'refuted', 'probable' or 'undecided'. Only a proof counts as true."""

    def __init__(self, session: Session, statement: Message) -> None:
        super().__init__(session, statement)
        report = statement["verdict"]
        self.status: str = report["verdict"]
        self.non_zero: list[str] = []
        self.counterexample: Message | None = None
        vars(self).update({snake_case(name): part for name, part in report.items()})

    def __bool__(self) -> bool:
        return self.status == "proved"

    def _repr_html_(self) -> str | None:
        """Counterexamples and repairs are source to paste back. The steps of a proof are typeset."""
        if getattr(self, "steps", None):
            return None
        heading, newline, rest = escape(self.text).partition("\n")
        return f"<pre><b>{heading}</b>{newline}{rest}</pre>"


class Session:
    """Definitions of its own, apart from those that `designant.eval` and `%%designant` share.

    >>> Session(field="digits:20").eval("sqrt(2)").value
    Decimal('1.4142135623730950488')
    """

    def __init__(self, field: str = "rational") -> None:
        self._connection = connection()
        self._symbols: dict[str, Any] = {}
        self._handle = self._connection.request("session", {"field": field})["handle"]
        weakref.finalize(self, self._connection.release, self._handle)

    def _statements(self, source: str, writer: Writer | None = None) -> Iterator[Message]:
        """Runs them all at once. A failure is raised after the statements before it."""
        if not isinstance(source, str):
            raise InputError(f"expected source text, got {type(source).__name__}")
        symbols = writer.symbols if writer else {}
        members = {"source": source, "scalars": sorted(symbols), "folder": os.getcwd()}
        reply = self._connection.request("eval", {"handle": self._handle, "keep": True, **members})
        self._symbols.update(symbols)
        for statement in reply["statements"]:
            if "error" in statement:
                raise error_from(statement["error"])
            yield statement

    def _value_of(self, statement: Message) -> Value | None:
        if "handle" not in statement:
            return None
        return (Verdict if "verdict" in statement else Value)(self, statement)

    def _run(self, source: str, writer: Writer | None = None) -> list[Value]:
        values = []
        for statement in self._statements(source, writer):
            values.append(self._value_of(statement))
            pass_on_warnings(statement["notes"])
        return [value for value in values if value is not None]

    def define(self, /, **values: Any) -> None:
        """Gives names to numbers, lists, arrays, sparse matrices and SymPy expressions."""
        for name, x in values.items():
            if not name.isidentifier():
                raise InputError(f"{name!r} is not a name")
            writer = Writer()
            self._run(f"{name} = {writer.source(x)}", writer)

    def run(self, source: Any, /, **values: Any) -> list[Value]:
        """Defines the `values`, runs the statements, and returns all that they print."""
        self.define(**values)
        writer = Writer()
        return self._run(source if isinstance(source, str) else writer.source(source), writer)

    def eval(self, source: Any, /, **values: Any) -> Any:
        """As `run`, but returns the last `Value` alone, or None."""
        return next(reversed(self.run(source, **values)), None)

    def verify(self, claim: Any, /, **values: Any) -> Verdict:
        """The verdict on a SymPy equation, or on a claim after any statements that end in `;`."""
        self.define(**values)
        writer = Writer()
        source = claim if isinstance(claim, str) else writer.source(claim)
        if not ASKS_FOR_VERDICT.search(source):
            before, end, last = source.strip("; \n").rpartition(";")
            source = f"{before}{end} verify {last.strip()}".lstrip()
        verdicts = [x for x in self._run(source, writer) if isinstance(x, Verdict)]
        if len(verdicts) != 1:
            raise InputError(f"expected one claim, got {len(verdicts)}; Session.run takes several")
        return verdicts[0]


_shared: dict[Connection, Session] = {}


def shared_session(afresh: bool = False) -> Session:
    current = connection()
    if afresh or current not in _shared:
        _shared.clear()
        _shared[current] = Session()
    return _shared[current]


def eval(source: Any, /, **values: Any) -> Any:
    """Runs statements, whose definitions last, and returns the last `Value` that they print.

    >>> eval("algebra Cl(2); vector(v)^-1", v=[1, 2])
    1/5*e1 + 2/5*e2
    """
    return shared_session().eval(source, **values)


def verify(claim: Any, /, **values: Any) -> Verdict:
    """Proves or refutes a claim, which may use the definitions of `eval`.

    >>> verify("vectors a, b; a*b + b*a == 2*dot(a, b)").status
    'proved'
    """
    return shared_session().verify(claim, **values)
