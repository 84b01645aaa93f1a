import math
import unittest
from unittest import mock

import designant
from designant import InputError
from designant.connection import connection

from .support import need

np = need("numpy")
operations = need("designant.operations")
LocalVectors = need("designant.local_vectors").LocalVectors

METHODS = [None, "anderson", "broyden", "mixing", "rre", "mpe", "mmpe", "epsilon"]
RATIOS = np.linspace(-0.7, 0.8, 60)


def linear(x):
    return RATIOS * x + 1


class FixedPoint(unittest.TestCase):
    def check_methods(self):
        for method in METHODS:
            for ratios in (RATIOS, RATIOS * np.exp(1j * np.arange(60))):
                with self.subTest(method=method, dtype=ratios.dtype):
                    r = designant.fixed_point(lambda x: ratios * x + 1, 0 * ratios, method)
                    self.assertEqual(r.status, "converged")
                    np.testing.assert_allclose(r.x, 1 / (1 - ratios), rtol=1e-7)

    def test_every_method_in_several_pieces(self):
        with mock.patch.object(operations, "PIECE_BYTES", 208):
            self.check_methods()

    def test_every_method_without_scipy(self):
        with mock.patch.object(operations, "blas", None):
            self.check_methods()

    def test_anderson_takes_the_steps_of_its_definition(self):
        xs, images = [np.zeros(60)], []
        with designant.Accelerator(xs[0], "anderson", depth=3) as run:
            for _ in range(12):
                np.testing.assert_allclose(run.x, xs[-1], rtol=1e-10)
                run.push(linear(run.x))
                images.append(linear(xs[-1]))
                g, f = np.array(images[-4:]), np.array(images[-4:]) - xs[-4:]
                theta = np.linalg.lstsq(np.diff(f, axis=0).T, f[-1], rcond=None)[0]
                xs.append(g[-1] - theta @ np.diff(g, axis=0))
        self.assertEqual((run.result().status, run.result().evaluations), ("exhausted", 12))

    def test_any_scale_and_shape(self):
        for scale in (1e-200, 1e200):
            for method in ("anderson", "rre"):
                r = designant.fixed_point(lambda x: RATIOS * x + scale, np.zeros(60), method)
                np.testing.assert_allclose(r.x / scale, 1 / (1 - RATIOS), rtol=1e-7)
        b = np.arange(1, 7).reshape(2, 3)
        r = designant.fixed_point(lambda x: np.asfortranarray(x / 2 + b), b, "henrici")
        np.testing.assert_allclose(r.x, 2 * b)

    def test_no_vector_crosses_the_pipe(self):
        line, sizes = connection(), []
        for stream, name in (("_requests", "write"), ("_replies", "readline")):
            real = getattr(line, stream)

            def counted(*data, call=getattr(real, name)):
                result = call(*data)
                sizes.append(len(data[0] if data else result))
                return result

            patch = mock.patch.object(line, stream, mock.Mock(wraps=real, **{name: counted}))
            patch.start()
            self.addCleanup(patch.stop)
        ratios = np.linspace(0, 0.5, 100_000)
        for method in METHODS:
            r = designant.fixed_point(lambda x: ratios * x + 1, 0 * ratios, method)
            self.assertEqual(r.status, "converged")
        self.assertLess(max(sizes), 3000)

    def test_storage_does_not_grow(self):
        def slots_used(steps, **options):
            spy = mock.patch.object(LocalVectors, "row", autospec=True, side_effect=LocalVectors.row)
            with spy as row:
                options.update(tolerance=0, max_iterations=steps, patience=math.inf, depth=2)
                designant.fixed_point(lambda x: np.roll(x, 1) * 0.999 + RATIOS, RATIOS, **options)
            return max(call.args[1] for call in row.call_args_list)

        for method in METHODS:
            with self.subTest(method):
                self.assertLessEqual(slots_used(90, method=method), slots_used(30, method=method) + 2)

    def test_the_callers_measures_and_test_vectors(self):
        def residual(x):
            return abs(linear(x) - x).max()

        for options in (
            {"method": "rre", "restart": False, "residual": residual},
            {"norm": lambda x: abs(x).max()},
            {"method": "mmpe", "order": 2, "test_vectors": [RATIOS**0, RATIOS], "warmup": 5},
        ):
            r = designant.fixed_point(linear, np.zeros(60), **options)
            np.testing.assert_allclose(r.x, 1 / (1 - RATIOS), rtol=1e-6)

    def test_the_map_may_keep_and_change_its_argument(self):
        start, seen = np.zeros(60), []

        def in_place(x):
            x *= RATIOS
            x += designant.eval("1").value.numerator
            seen.append(x)
            return x

        r = designant.fixed_point(in_place, start)
        np.testing.assert_allclose(r.x, 1 / (1 - RATIOS), rtol=1e-7)
        self.assertEqual((start.any(), set(seen[0]), len(seen)), (False, {1}, r.evaluations))

    def test_failure_is_a_status(self):
        self.assertEqual(designant.fixed_point(lambda x: x * math.nan, [1]).status, "breakdown")
        self.assertNotEqual(designant.fixed_point(lambda x: x + 1, 0).status, "converged")

    def test_errors_leave_the_process_in_step(self):
        self.assertRaises(ZeroDivisionError, designant.fixed_point, lambda x: 1 // 0, 1)
        with self.assertRaises(ZeroDivisionError):
            designant.fixed_point(math.cos, 1, norm=lambda x: 1 // 0)
        for G, start, message in [
            (lambda x: x[1:], [1, 2], "must have the shape"),
            (lambda x: None, 1, "is None"),
            (lambda x: x * 1j, 1, "complex start"),
            (abs, [math.nan], "NaN"),
            (abs, [], "empty"),
        ]:
            self.assertRaisesRegex(InputError, message, designant.fixed_point, G, start)
        self.assertAlmostEqual(designant.fixed_point(math.cos, 1).x, 0.7390851332, 7)
