"""SymPy expressions from formula trees, and Python values as source. No text is evaluated."""
from __future__ import annotations

import re
from typing import Any, Callable, Mapping

from .data import is_sparse, listed
from .errors import InputError
from .scalars import Encoder, is_from, rational_text, read_integer

ELEMENTARY = re.compile(r"exp|log|sqrt|a?(?:sin|cos|tan)h?")
#: Products that SymPy lacks become functions of these names.
GEOMETRIC = {"reverse": "rev", "dot": "inner"}
RELATIONS = {"=": "Eq", "==": "Eq", "!=": "Ne", "<": "Lt", "<=": "Le", ">": "Gt", ">=": "Ge"}


def to_sympy(tree: list[Any], symbols: Mapping[str, Any]) -> Any:
    """`symbols` are the caller's own, which come back with their assumptions."""
    import sympy

    def name(role: str, word: str, *indices: list[Any]) -> Any:
        at = [build(index) for index in indices]
        if role == "blade":
            return sympy.Symbol("e" + "_".join(map(str, at)), commutative=False)
        traits = {"commutative": False} if role == "noncommuting" else {}
        if at:
            return sympy.Function(word, **traits)(*at)
        return symbols[word] if word in symbols else sympy.Symbol(word, **traits)

    def call(word: str, commutes: bool, *operands: list[Any]) -> Any:
        at = [build(operand) for operand in operands]
        if ELEMENTARY.fullmatch(word):
            return getattr(sympy, word)(*at)
        commutes = commutes and all(getattr(x, "is_commutative", True) for x in at)
        return sympy.Function(word, **({} if commutes else {"commutative": False}))(*at)

    def vector(*entries: Any) -> Any:
        is_flat = all(isinstance(x, sympy.Expr) and not x.is_Matrix for x in entries)
        return sympy.Matrix(entries) if is_flat else list(entries)

    leaves: dict[str, Callable[..., Any]] = {
        "rational": lambda top, bottom: sympy.Rational(read_integer(top), read_integer(bottom)),
        "float": lambda text, digits: (
            sympy.Float(float(text)) if digits == "double" else sympy.Float(text, digits)
        ),
        "string": str,
        "name": name,
        "call": call,
    }
    operators: dict[str, Callable[..., Any]] = {
        "sum": sympy.Add,
        "negative": lambda x: -x,
        "product": sympy.Mul,
        "scaled": lambda a, x: a * x,
        "quotient": lambda x, y: x / y,
        "continued": lambda x, y: x / y,
        "power": lambda x, n: x**n,
        "bracketed": lambda x: x,
        "scalarProduct": sympy.Function("dot", commutative=True),
        "sumOver": lambda term, *limits: sympy.Sum(term, limits),
        "productOver": lambda term, *limits: sympy.Product(term, limits),
        "vector": vector,
        "row": lambda *entries: list(entries),
        "matrix": lambda *rows: sympy.Matrix(rows),
        "entry": lambda key, x: (key, x),
        "record": lambda *entries: dict(entries),
        "i": lambda: sympy.I,
        "pi": lambda: sympy.pi,
        "true": lambda: True,
        "false": lambda: False,
        **{sign: getattr(sympy, word) for sign, word in RELATIONS.items()},
    }

    def build(node: list[Any]) -> Any:
        kind, *rest = node
        if kind in leaves:
            return leaves[kind](*rest)
        operator = operators.get(kind)
        if operator is None:
            operator = sympy.Function(GEOMETRIC.get(kind, kind), commutative=False)
        return operator(*[build(operand) for operand in rest])

    return build(tree)


class Writer:
    """Writes values as source of the language, and gathers the SymPy symbols in them."""

    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}

    def source(self, x: Any) -> str:
        if is_sparse(x):
            entries = x.tocoo()
            triplets = zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist())
            return f"sparse({x.shape[0]}, {x.shape[1]}, {self.source(triplets)})"
        x = listed(x)
        if isinstance(x, list):
            return f"[{', '.join(map(self.source, x))}]"
        if isinstance(x, bool):
            return str(x).lower()
        return self._expression(x) if is_from("sympy", "Basic", x) else self._number(x)

    def _number(self, x: Any) -> str:
        if isinstance(x, str):
            raise InputError(f"expected a number or an expression, got the text {x!r:.60}")
        encoder = Encoder()
        parts = encoder.scalar(x)
        text = f"{parts['re']} + ({parts['im']})*1i" if isinstance(parts, dict) else parts
        return f"float({text})" if isinstance(x, (float, complex)) else f"({text})"

    def _expression(self, x: Any) -> str:
        import sympy

        if x.is_Symbol:
            if self.symbols.setdefault(x.name, x) != x:
                raise InputError(f"two different symbols have the name {x.name}")
            if not (x.is_commutative and x.name.isidentifier()):
                raise InputError(f"{x} cannot be a scalar; declare it, and name it in the source")
            return str(x.name)
        if x.is_Rational:
            return f"({rational_text(x.p, x.q)})"
        if x.is_Float:
            return self._number(float(x)) if x._prec <= 53 else f"({x})"
        constants = {sympy.I: "1i", sympy.pi: "pi", sympy.E: "exp(1)"}
        constants.update({sympy.true: "true", sympy.false: "false"})
        if x in constants:
            return constants[x]
        signs = {sympy.Add: " + ", sympy.Mul: "*", sympy.Pow: "^", sympy.Eq: " == "}
        if x.func not in signs and not ELEMENTARY.fullmatch(x.func.__name__):
            raise InputError(f"SymPy's {x.func.__name__} has no form in the language")
        operands = [self.source(operand) for operand in x.args]
        if x.is_Pow and x.exp.is_Rational and x.exp.q == 2:
            return f"(sqrt({operands[0]})^({x.exp.p}))"
        if x.func not in signs:
            return f"{x.func.__name__}({', '.join(operands)})"
        text = signs[x.func].join(operands)
        return text if x.is_Relational else f"({text})"
