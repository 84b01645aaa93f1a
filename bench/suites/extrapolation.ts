// Extrapolation at a million unknowns, on x ← d ∘ x + b with the d spread over (-0.95, 0.99).
import { checkAgreement, race, type Race } from '../race.js';
import type { Comparison, Suite } from '../harness.js';
import { python, workload, type Program } from '../programs.js';

interface Method {
  readonly title: string;
  readonly peer: string;
  readonly target: number;
  /** How many vectors it must hold. */
  readonly vectors: number;
  readonly ours: (n: number) => Program;
  readonly theirs: (n: number) => Program;
}

const onOrbit = (method: string, terms: number): Pick<Method, 'vectors' | 'ours' | 'theirs'> => ({
  vectors: terms + 1,
  ours: (n) => workload('extrapolation', 'onOrbit', method, n, terms),
  theirs: (n) => python('extrapolation', 'on_orbit', method, n, terms),
});

const METHODS: readonly Method[] = [
  { title: 'RRE of order 20', peer: 'LAPACK QR', target: 1.5, ...onOrbit('rre', 22) },
  {
    title: 'vector epsilon, column 10',
    peer: 'in-place NumPy',
    target: 2,
    ...onOrbit('epsilon', 11),
  },
  {
    title: 'Anderson, depth 10, 50 steps',
    peer: 'NumPy and BLAS, updated QR',
    target: 1.5,
    // Eleven residuals and images; the start, the iterate, its image and the best iterate.
    vectors: 2 * 11 + 4,
    ours: (n) => workload('extrapolation', 'onMap', n),
    theirs: (n) => python('extrapolation', 'on_map', n),
  },
];

function againstPeer({ title, peer, target, vectors, ours, theirs }: Method): Race {
  return {
    work: `${title}, n = 1e6`,
    target,
    tolerance: 1e-6,
    sides: () => ({ ours: ours(1e6), peers: { [peer]: theirs(1e6) } }),
    memory: () => ({ peer: `${vectors} vectors`, theirs: 8 * vectors, target: 1 / 1.3 }),
  };
}

/** Ten times the unknowns should take about ten times the time and memory. It needs 3 GB. */
function* growth(work: string, { ours }: Method): Generator<Comparison> {
  const [small, large] = [1e6, 1e7].map((n) => ours(n)());
  // The ratios are evenly spread at both sizes, so the first component is nearly the same.
  const [first, second] = [small, large].map((run) => ({ ...run, answer: run.answer.slice(0, 1) }));
  checkAgreement(work, first, second, 2e-2);
  const row = { peer: 'ten times n = 1e6', target: 1 / 1.3 };
  yield { ...row, work, unit: 's', ours: large.seconds, theirs: 10 * small.seconds };
  yield {
    ...row,
    work: `${work}, peak memory`,
    unit: 'MB',
    ours: large.megabytes ?? NaN,
    theirs: 10 * (small.megabytes ?? NaN),
  };
}

export default (function* (wanted) {
  yield* race(wanted, METHODS.map(againstPeer));
  for (const method of METHODS) {
    const work = `${method.title}, n = 1e7`;
    if (wanted(work)) yield* growth(work, method);
  }
} satisfies Suite);
