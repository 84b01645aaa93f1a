import { describe, expect, it } from 'vitest';
import { float64Space as space } from '../../../src/linear/spaces/index.js';
import {
  addNoise,
  rreTsvd,
  solve,
  svd,
  testProblems,
  tikhonov,
  tsvd,
} from '../../../src/solvers/index.js';
import { relativeError } from '../support.js';

const n = 32;
const problem = testProblems.shaw(n);
const A = svd(space, problem.A);
const { b } = addNoise(problem.b, { level: 0.01, seed: 1 });

// The definitions, from solutions with a given parameter.
const gcv = ({ residualNorm, filterFactors }) =>
  (residualNorm / (n - filterFactors.reduce((s, f) => s + f, 0))) ** 2;
const product = ({ residualNorm, x }) => residualNorm * space.norm(x);
function curvature(lambda, h = 0.01) {
  const [p, q, r] = [-h, 0, h].map((t) => tikhonov(space, A, b, { lambda: lambda * Math.exp(t) }));
  const [[x1, x2], [y1, y2]] = [(s) => s.residualNorm, (s) => space.norm(s.x)].map((size) => {
    const [u, v, w] = [p, q, r].map((s) => Math.log(size(s)));
    return [(w - u) / (2 * h), (u - 2 * v + w) / h ** 2];
  });
  return (x1 * y2 - x2 * y1) / Math.hypot(x1, y1) ** 3;
}

describe.each([
  ['gcv', gcv],
  ['l-curve', product],
])('the rule %s', (rule, objective) => {
  it.each([tsvd, rreTsvd])('chooses the order that its definition does', (method) => {
    const all = Array.from({ length: 14 }, (_, k) =>
      objective(method(space, A, b, { order: k + 1 })),
    );
    const found = method(space, A, b, { rule });
    expect(objective(found)).toBeLessThanOrEqual(Math.min(...all) * (1 + 1e-9));
  });

  it('chooses the λ that its definition does, which regularises', () => {
    const { lambda, x } = solve(space, problem.A, b, { method: 'tikhonov', rule });
    const score = rule === 'gcv' ? (l) => -gcv(tikhonov(space, A, b, { lambda: l })) : curvature;
    for (const factor of [0.01, 0.3, 0.95, 1.05, 3, 30])
      expect(score(lambda)).toBeGreaterThan(score(lambda * factor));
    expect(relativeError(x, problem.x)).toBeLessThan(0.3);
  });
});

it('a well-conditioned problem has no corner', () => {
  for (const method of [tsvd, tikhonov])
    expect(
      method(
        space,
        [
          [3, 0, 0],
          [0, 2, 0],
          [0, 0, 1],
        ],
        [3, 2, 1],
        { rule: 'l-curve' },
      ),
    ).toMatchObject({
      status: 'exhausted',
      message: expect.stringContaining('no corner'),
      residualNorm: expect.closeTo(0, 12),
    });
});
