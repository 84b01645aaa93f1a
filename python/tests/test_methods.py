import math
import pickle
import unittest
from decimal import Decimal
from fractions import Fraction as F

import designant
from designant import DesignantWarning, DoesNotExistError, ExactComplex, InputError

from .support import need

EXP = [F(1, math.factorial(k)) for k in range(9)]


class PlainPython(unittest.TestCase):
    def test_pade_of_exp(self):
        r = designant.pade(EXP, 2, 2, at=[1], poles=True)
        self.assertEqual(r.numerator, [1, F(1, 2), F(1, 12)])
        self.assertEqual(r.denominator, [1, F(-1, 2), F(1, 12)])
        self.assertEqual((r.order, r.status, r.values), (5, "exists", [F(19, 7)]))
        self.assertAlmostEqual(abs(r.poles[0]["value"]), math.sqrt(12))
        self.assertIn(r"\frac{1}{12} z^{2}", r._repr_latex_())
        self.assertEqual(pickle.loads(pickle.dumps(r)).denominator, r.denominator)

    def test_the_data_choose_the_field(self):
        self.assertIs(type(designant.pade([1, 1, 0.5], 1, 1).denominator[1]), float)
        self.assertIs(type(designant.solve([[2]], [1]).x[0]), float)
        self.assertEqual(designant.solve([[3]], [F(1, 2)]).x, [F(1, 6)])
        third = designant.solve([[3]], [1], field="digits:30").x[0]
        self.assertEqual(third, Decimal("0." + "3" * 30))
        unit = ExactComplex(F(0), F(1))
        self.assertEqual(designant.solve([[unit]], [F(1, 2)]).x, [ExactComplex(0, F(-1, 2))])

    def test_integers_of_any_length(self):
        ratio = F(10**5000 + 1, 3)
        self.assertEqual(designant.pade([1, ratio], 0, 1).denominator, [1, -ratio])

    def test_an_approximant_that_does_not_exist(self):
        with self.assertWarnsRegex(DesignantWarning, "no approximant") as caught:
            self.assertFalse(designant.pade([1, 0, 1], 1, 1).exists)
        self.assertEqual(caught.filename, __file__)

    def test_accelerate(self):
        r = designant.accelerate(((-1) ** k / (2 * k + 1) for k in range(25)), sum=True)
        self.assertEqual(r.status, "converged")
        self.assertAlmostEqual(r.limit, math.pi / 4, 12)
        terms = [[[1 + F(1, 2**k), 2], [3, 4 - F(1, 2**k)]] for k in range(3)]
        self.assertEqual(designant.accelerate(terms, order=1).limit, [[1, 2], [3, 4]])

    def test_bad_input(self):
        for call, message in [
            (lambda: designant.pade([1, 2], 1, 1), "needs 3 rows, got 2"),
            (lambda: designant.pade([1, math.nan, 1], 1, 1), "row 1: expected a finite"),
            (lambda: designant.pade([[1, 2], [1], [1, 2]], 1, 1), "row 1 must have 2"),
            (lambda: designant.pade(EXP, 1, 1, unreduce=True), "did you mean unreduced"),
            (lambda: designant.pade(EXP, -1, 1), "l must be"),
            (lambda: designant.accelerate([1, None]), "row 1: expected a number"),
            (lambda: designant.accelerate([]), "at least one row"),
            (lambda: designant.solve(len), "A must be a list"),
            (lambda: designant.solve([[1, 2], [3, 4]], [1, 2, 3]), "b: expected one column"),
            (lambda: designant.solve([[1]], field="real"), "real"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(InputError, message):
                call()


class Language(unittest.TestCase):
    def test_state_and_values(self):
        s = designant.Session()
        self.assertIsNone(s.eval("algebra Cl(2); x = vector(v)", v=[1, 2]))
        self.assertEqual(s.eval("x^-1").value, {"e1": F(1, 5), "e2": F(2, 5)})
        self.assertEqual(s.eval('"12"').value, "12")
        self.assertEqual(s.eval("c^2", c=-0.5).value, 0.25)
        self.assertEqual(s.eval("c^2", c=F(-1, 2)).latex, r"\frac{1}{4}")
        self.assertEqual(s.eval("c^2", c=1 - 2j).value, -3 - 4j)
        self.assertRaises(InputError, designant.Session().eval, "x")

    def test_errors_have_a_kind_and_a_place(self):
        with self.assertRaises(DoesNotExistError) as caught:
            designant.Session().eval("algebra Cl(2)\n(1 + e1)^-1")
        self.assertEqual(caught.exception.line, 2)

    def test_verdicts(self):
        s = designant.Session()
        self.assertTrue(s.verify("vectors a, b; a*b + b*a == 2*dot(a, b)"))
        wrong = s.verify("a*b == b*a")
        self.assertEqual((bool(wrong), wrong.status), (False, "refuted"))
        self.assertNotEqual(wrong.counterexample["left"], wrong.counterexample["right"])
        self.assertRaises(InputError, s.verify, "verify a == b; verify a == a")


class Arrays(unittest.TestCase):
    def test_a_sparse_system_agrees_with_scipy(self):
        np, sparse, linalg = need("numpy"), need("scipy.sparse"), need("scipy.sparse.linalg")
        A = sparse.diags([-1, 4, -2], [-1, 0, 1], (50, 50))
        for b in (np.arange(50), np.arange(50) * 1j + 1, np.eye(50)[:, :2], np.ones((50, 1))):
            r = designant.solve(A, b, method="gmres", tolerance=1e-12)
            self.assertEqual((r.status, r.x.shape), ("converged", b.shape))
            expected = linalg.spsolve(A.tocsc() + 0j, b).reshape(b.shape)
            np.testing.assert_allclose(r.x, expected, atol=1e-9)

    def test_layouts_and_shapes(self):
        np = need("numpy")
        limit = np.arange(6.0).reshape(2, 3)
        terms = np.array([limit + 0.5**k for k in range(8)])
        for given in (terms, np.asfortranarray(terms), list(terms), terms.astype(">f4")):
            np.testing.assert_allclose(designant.accelerate(given).limit, limit, atol=1e-12)
        r = designant.pade(np.array(EXP, float), 1, 1)
        np.testing.assert_allclose(r.numerator, [1, 0.5])
        self.assertEqual(designant.pade(np.array(EXP), 1, 1).numerator, [1, F(1, 2)])
        self.assertRaises(InputError, designant.accelerate, np.array([1, np.inf, 2]))
        self.assertRaises(InputError, designant.accelerate, np.ma.masked_equal([1, 0, 2], 0))


class SymPy(unittest.TestCase):
    def setUp(self):
        self.sympy = need("sympy")
        self.x, self.a = self.sympy.Symbol("x"), self.sympy.Symbol("a", positive=True)

    def assert_same(self, left, right):
        self.assertEqual(self.sympy.simplify(left - right), 0)

    def test_pade_of_an_expression(self):
        sympy, x, a = self.sympy, self.x, self.a
        self.assert_same(designant.pade(sympy.log(x), 1, 1, about=1).sympy(), 2 * (x - 1) / (x + 1))
        r = designant.pade(sympy.exp(a * x), 1, 1, variable=x)
        self.assertEqual(r.denominator, [1, -a / 2])
        for f in (sympy.sqrt(x), sympy.log(x), sympy.Abs(x)):
            self.assertRaisesRegex(InputError, "no power series", designant.pade, f, 1, 1)

    def test_expressions_come_back_as_they_went(self):
        sympy, x, a = self.sympy, self.x, self.a
        s = designant.Session()
        for f in ((x - a / 3) ** 2 / (1 + a), sympy.I - 2, -(x**-2), sympy.Rational(-7, 3)):
            self.assert_same(s.eval("f", f=f).sympy(), f)
        M = sympy.Matrix([[x, 1], [2, a]])
        self.assertEqual(s.eval("M", M=M).sympy(), M)
        self.assertTrue(s.verify(sympy.Eq((x + a) * (x - a), x**2 - a**2)))
        self.assertFalse(s.verify(sympy.Eq((x + a) ** 2, x**2 + a**2)))

    def test_names_and_text_stay_what_they_are(self):
        sympy, s = self.sympy, designant.Session()
        self.assertEqual(s.eval('"1 + 1"').sympy(), "1 + 1")
        self.assertEqual(s.eval("scalars N, S; N*S").sympy(), sympy.Symbol("N") * sympy.Symbol("S"))
        s.eval("x = 3")
        self.assertRaisesRegex(InputError, "already defined", s.eval, self.x + 1)
        self.assertRaises(InputError, s.eval, sympy.Symbol("a; b"))
        product = s.eval("vectors u, v; u*v - v*u").sympy()
        self.assertFalse(product.is_commutative)
