// Polynomials, generic vectors and the evaluator.
import type { Suite } from '../harness.js';
import { flint, pari, python, workload } from '../programs.js';
import { race, type Race } from '../race.js';

function scalarPart(count: number): Race {
  return {
    work: `scalar part of ${count} generic vectors`,
    target: 0.1,
    sides: () => ({
      ours: workload('symbolic', 'scalarPart', count),
      peers: { FORM: python('form', 'scalar_part', count) },
    }),
  };
}

function language(work: string, name: string, source: string): Race {
  return {
    work,
    target: 0.3,
    sides: () => ({ ours: workload('symbolic', 'language', source), peers: { gp: pari(name) } }),
  };
}

export default ((wanted) =>
  race(wanted, [
    {
      work: "Fateman's product, degree 15",
      target: 0.1,
      sides: () => ({ ours: workload('symbolic', 'fateman'), peers: { FLINT: flint('fateman') } }),
    },
    ...[12, 14].map(scalarPart),
    language('a comprehension of 1e6 terms', 'comprehension', 'sum([k^2 + 1 for k in 1..1000000])'),
    language(
      'a recursion of 131,071 calls',
      'recursion',
      't(n, k) = if n == 0 then k else t(n - 1, 2*k) + t(n - 1, 2*k + 1); t(16, 1)',
    ),
  ])) satisfies Suite;
