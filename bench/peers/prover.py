"""The Hankel designant of generic vectors against the cross rule, expanded in SymPy.

Usage: prover.py ORDER CAP. Prints {"seconds", "proved", "value"}; "proved" is null past CAP seconds.

It uses SymPy's sparse polynomial ring, not its expression trees. A multivector is a dict from wedge
blades to numerators, over one denominator that is kept as a multiset of irreducible factors.
"""
import json
import signal
import sys
import time
from collections import Counter
from fractions import Fraction
from functools import cache

from sympy import ZZ, ring

ORDER, CAP = int(sys.argv[1]), int(sys.argv[2])
COUNT = 2 * ORDER - 1
PAIRS = [(i, j) for i in range(COUNT) for j in range(i, COUNT)]
R, *SYMBOLS = ring([f"g{i}_{j}" for i, j in PAIRS], ZZ)
GRAM = {key: g for (i, j), g in zip(PAIRS, SYMBOLS) for key in ((i, j), (j, i))}


def accumulate(total, blade, value):
    total[blade] = total[blade] + value if blade in total else value


def contract(i, x):
    result = {}
    for blade, value in x.items():
        for position, j in enumerate(blade):
            factor = -GRAM[i, j] if position % 2 else GRAM[i, j]
            accumulate(result, blade[:position] + blade[position + 1:], factor * value)
    return {blade: value for blade, value in result.items() if value}


def product(x, y, total, last=-1):
    """Adds x y to total, by Wick's theorem."""
    for a, left in x.items():
        for b, right in y.items():
            if set(a).isdisjoint(b):
                odd = sum(i > j for i in a for j in b) % 2
                accumulate(total, tuple(sorted(a + b)), (-left if odd else left) * right)
    for i in sorted({i for a in x for i in a if i > last}):
        struck = {
            tuple(j for j in a if j != i): -value if sum(j > i for j in a) % 2 else value
            for a, value in x.items()
            if i in a
        }
        product(struck, contract(i, y), total, i)
    return total


def quotient(p, f):
    """p / f, or None at the first leading term that f does not divide."""
    (lead, coefficient), rest, result = f.LT, p.copy(), R.zero.copy()
    while rest:
        top = rest.leading_expv()
        monomial = R.monomial_div(top, lead)
        if monomial is None or rest[top] % coefficient:
            return None
        result[monomial] = rest[top] // coefficient
        rest = rest._iadd_poly_monom(f, (monomial, -result[monomial]))
    return result


def reduced(top, bottom):
    top = {blade: value for blade, value in top.items() if value}
    for factor in list(bottom.elements()):
        quotients = {}
        for blade in sorted(top, key=lambda blade: len(top[blade])):
            quotients[blade] = quotient(top[blade], factor)
            if quotients[blade] is None:
                break
        else:
            top, bottom = quotients, bottom - Counter([factor])
    return top, bottom


def scaled(top, factors):
    for factor in factors.elements():
        top = {blade: value * factor for blade, value in top.items()}
    return dict(top)


def mul(x, y):
    return reduced(product(x[0], y[0], {}), x[1] + y[1])


def sub(x, y):
    bottom = x[1] | y[1]
    total = scaled(x[0], bottom - x[1])
    for blade, value in scaled(y[0], bottom - y[1]).items():
        accumulate(total, blade, -value)
    return reduced(total, bottom)


def inverse(v):
    """v / (v . v). In these claims what is left of v . v after cancelling is irreducible."""
    top, bottom = v
    square = sum(value * contract(i, top).get((), R.zero) for (i,), value in top.items())
    norm, left = reduced({(): square}, bottom + bottom)
    return reduced(scaled(top, left - bottom), (bottom - left) + Counter([norm[()]]))


def designant(rows):
    while len(rows) > 1:
        (pivot, *first), *others = rows
        pivot_inverse = inverse(pivot)
        first = [mul(pivot_inverse, entry) for entry in first]
        rows = [[sub(x, mul(lead, y)) for x, y in zip(row, first)] for lead, *row in others]
    return rows[0][0]


@cache
def entry(m, j):
    if m == 0:
        return {(j,): R.one}, Counter()
    centre, west = entry(m - 1, j + 1), inverse(entry(m - 1, j))
    gap = west if m == 1 else sub(west, inverse(entry(m - 2, j + 2)))
    return sub(entry(m - 1, j + 2), mul(mul(centre, gap), centre))


def first_coefficient(x):
    """The coefficient of c_0 where c_i . c_j = (i + 2)^j + i for i <= j, for the caller to check."""
    point = [(i + 2) ** j + i for i, j in PAIRS]
    value = Fraction(int(x[0][(0,)](*point)))
    for factor in x[1].elements():
        value /= int(factor(*point))
    return str(value)


def give_up(*_):
    print(json.dumps({"seconds": CAP, "proved": None, "value": None}))
    sys.exit()


signal.signal(signal.SIGALRM, give_up)
signal.alarm(CAP)
start = time.perf_counter()
left = designant([[entry(0, i + j) for j in range(ORDER)] for i in range(ORDER)])
proved = not sub(left, entry(ORDER - 1, 0))[0]
seconds = time.perf_counter() - start
signal.alarm(0)
print(json.dumps({"seconds": seconds, "proved": proved, "value": first_coefficient(left)}))
