// One call of every public numerical method. A name starts with that of the export.
import * as D from 'designant';
import { tabulate } from '../../src/linear/dense/matrix.js';
import type { Data } from './data.js';

type Case = <T>(data: Data<T>) => unknown;
type Name = keyof typeof D;
type Method = (...args: unknown[]) => unknown;

/** Methods that take the same arguments after the field. */
function each(names: string, args: <T>(data: Data<T>) => unknown[]): Record<string, Case> {
  const call =
    (name: string): Case =>
    (d) =>
      (D[name as Name] as Method)(d.field, ...args(d));
  return Object.fromEntries(names.split(' ').map((name) => [name, call(name)]));
}

/** One method with each value of its option `method`. */
function variants(
  name: Name,
  methods: string,
  args: <T>(data: Data<T>) => unknown[],
  options = {},
): Record<string, Case> {
  const call =
    (method: string): Case =>
    (d) =>
      (D[name] as Method)(d.field, ...args(d), { method, ...options });
  return Object.fromEntries(
    methods.split(' ').map((method) => [`${name} ${method}`, call(method)]),
  );
}

function fed<X, S extends { push: (x: X) => void }>(stream: S, terms: readonly X[]): S {
  for (const term of terms) stream.push(term);
  return stream;
}

const square = <T>(d: Data<T>): [T[][], T[]] => [d.matrix(), d.vector()];
const tall = <T>(d: Data<T>): [T[][], T[]] => [d.matrix(d.n, 2 * d.m), d.vector()];
const wide = <T>(d: Data<T>): [T[][], T[]] => [d.matrix(2 * d.m, d.n), d.vector(2 * d.m)];
const type = ({ m }: { m: number }): { l: number; m: number } => ({ l: m, m });
const blocks = <T>(d: Data<T>, count: number): T[][][] =>
  Array.from({ length: count }, () => d.matrix(3));
/** Few steps, since the fractions of these iterations double in length at each. */
const FEW = { maxIterations: 4 };

const SOLVERS: Record<string, Case> = {
  ...each('solve gmres rrgmres bfgmres fom gcr orthodir hessenberg bicg bicgstab', square),
  ...each('projectionSolve', square),
  ...each('cg minres', (d) => [d.definite(), d.vector()]),
  ...each('cgls lsqr lsmr baGmres baBicgstab nonnegativeLeastSquares', tall),
  ...each('cgne mrne abGmres abRrgmres abBicgstab', wide),
  ...each('decomposition weightedPseudoInverse', (d) => [...square(d), { basis: 'linear' }]),
  ...each('singularStructure svd lowRank optimalModulus', (d) => [d.matrix()]),
  ...each('tsvd tikhonov', (d) => [...square(d), { rule: 'gcv' }]),
  ...each('rreTsvd', square),
  ...each('nonnegativeOptimality', (d) => [
    { A: d.matrix(), b: d.vector() },
    d.vector().map(() => 1),
  ]),
  ...each('tikhonovSmith', (d) => [
    D.kronecker(d.field, d.definite(d.m / 2), d.definite(d.m / 2)),
    d.vector(d.m ** 2 / 4),
    { lambda: 100, ...FEW },
  ]),
  ...variants('nonnegativeLeastSquares', 'lawson-hanson', tall),
  ...variants('nonnegativeLeastSquares', 'modulus projected gradient-projection', tall, FEW),
};

const LIMITS: Record<string, Case> = {
  ...each('accelerate epsilon scalarEpsilon scalarEpsilonTable shanks levin levinTable', (d) => [
    d.sums(),
  ]),
  ...each('generalizedEpsilon generalizedEpsilonTable richardson richardsonTable', (d) => [
    d.sums(),
  ]),
  ...each('aitken aitkenTable theta thetaTable', (d) => [d.sums(d.field.exact ? d.m : d.n)]),
  ...each('rre mpe generalProjection differenceIndependence', (d) => [d.iterates()]),
  ...each('vectorEpsilon epsilonTable topologicalEpsilon topologicalEpsilonTable', (d) => [
    d.iterates(d.m + 1),
  ]),
  ...each('mmpe sBetaTable', (d) => [d.iterates(), { testVectors: d.matrix(d.m, d.n) }]),
  ...each('henrici', (d) => [d.iterates(d.m + 2, d.m)]),
  ...each('generalizedHenrici henriciTable', (d) => [
    d.iterates(2 * d.m + 2, d.m).map((x) => x.slice(0, 3)),
  ]),
  ...each('matrixHenrici', (d) => [blocks(d, d.m + 1)]),
  ...each('lusternik', (d) => [d.iterates(), { ratio: '1/2' }]),
  ...each('generalizedResidual', (d) => [d.iterates(), d.vector(d.m + 1)]),
  ...each('extrapolateAlong', (d) => [
    d.iterates(d.m + 1),
    Array.from({ length: d.m }, () => d.matrix(d.m + 1, d.n)),
  ]),
  ...each('diamondProduct', (d) => [d.matrix(), d.matrix()]),
  ...variants(
    'fixedPoint',
    'anderson broyden rre mpe epsilon',
    (d) => [d.map(d.m), d.vector(d.m)],
    { maxIterations: 12 },
  ),
  ...each('steffensen', (d) => [
    (x: never) => d.field.inv(d.field.add(d.field.one, x)),
    1,
    { maxIterations: 20 },
  ]),
  RunningExtrapolation: (d) => fed(new D.RunningExtrapolation(d.field), d.iterates()).estimate(),
  EpsilonDiagonal: (d) => fed(new D.EpsilonDiagonal(d.field), d.iterates(d.m + 1)),
  TopologicalDiagonal: (d) => fed(new D.TopologicalDiagonal(d.field), d.iterates(d.m + 1)),
  LotkaVolterra: (d) => new D.LotkaVolterra(d.field, { terms: d.sums(2 * d.n) }).u(2 * d.m, 0),
  ContinuousLotkaVolterra: (d) =>
    new D.ContinuousLotkaVolterra(d.field, { firstMoment: d.sums(2 * d.n), length: 4 }).u(d.m),
};

const APPROXIMANTS: Record<string, Case> = {
  ...each('pade cliffordPade hybridPade', (d) => [d.series(), type(d)]),
  'pade poles': (d) => D.pade(d.field, d.series(), type(d)).poles(),
  'pade derivative': (d) => D.pade(d.field, d.series(), type(d)).derivative().evaluate('1/3'),
  'hybridPade, d = 20': (d) => D.hybridPade(d.field, d.matrix(2 * d.m + 1, d.m), type(d)),
  'cliffordPade, d = 6': (d) => D.cliffordPade(d.field, d.matrix(d.m + 1, 6), type({ m: d.m / 2 })),
  ...each('padeStaircase viskovatov unitDenominatorFraction reciprocalSeries', (d) => [d.series()]),
  ...each('padeTable', (d) => [d.series(3, d.m + 1)]),
  ...each('cFraction', (d) => [d.sums()]),
  ContinuedFraction: (d) => D.cFraction(d.field, d.sums()).evenPart().convergent(),
  ...each('orthogonalPolynomial', (d) => [d.sums(2 * d.n), { degree: d.n }]),
  ...each('vectorOrthogonalPolynomial', (d) => [d.series(), { degree: d.m }]),
  qdTable: (d) => D.qdTable(d.field, d.series()).e(d.m, 0),
  scalarQdTable: (d) => D.scalarQdTable(d.field, d.sums(d.n + 1)).e(d.n / 2, 0),
  uTable: (d) => D.uTable(d.field, d.series()).entry(d.m, 0),
  ...each('poles', (d) => [d.series(3, d.n)]),
  'poles of a rational function': (d) => D.poles(d.field, d.iterates(d.n, d.m)),
  ...each('eigenpairs', (d) => [d.iterates(d.n, d.m)]),
  ...each('interpolate', (d) => [d.vector().map((_, k) => k), d.matrix(d.n, 3)]),
  ...each('componentPade', (d) => [
    d.series(3, d.n),
    { degrees: d.m, equations: Math.ceil(d.m / 3) },
  ]),
  ...each('matrixPade', (d) => [blocks(d, 2 * d.m + 1), type(d)]),
  matrixPadeWalk: (d) =>
    D.matrixPadeWalk(d.field, blocks(d, 2 * d.m + 2), type(d))
      .raiseNumerator()
      .approximant(),
  ...each('roots', (d) => [d.series(1, d.n + 1).flat()]),
  polynomialRing: (d) =>
    D.polynomialRing(d.field).mul(d.sums(4 * d.n), d.series(1, 4 * d.n).flat()),
  seriesRing: (d) => D.seriesRing(d.field, 4 * d.n).inv(d.sums(4 * d.n)),
};

const ELEMENTARY = ['exp', 'log', 'sqrt', 'sin', 'atan'] as const;

const MULTIVECTORS: Record<string, Case> = {
  ...Object.fromEntries(
    (['mul', 'div', 'wedge', 'leftContraction', 'regressive', 'commutator'] as const).map(
      (name): [string, Case] => [`Multivector ${name}`, (d) => d.dense()[name](d.dense())],
    ),
  ),
  ...Object.fromEntries(
    ELEMENTARY.map((name): [string, Case] => [
      `Multivector ${name}`,
      (d) => d.dense().add(1)[name](),
    ]),
  ),
  'Multivector pow': (d) => d.dense().pow(d.m),
  applyVersor: (d) => D.applyVersor(d.versor(), d.dense()),
  versorMatrix: (d) => D.versorMatrix(d.versor()),
  factorVersor: (d) => D.factorVersor(d.versor()),
  isVersor: (d) => D.isVersor(d.versor()),
  isBlade: (d) => D.isBlade(d.blade()),
  join: (d) => D.join(d.blade(), d.blade()),
  meet: (d) => D.meet(d.blade(), d.blade()),
  reflect: (d) => D.reflect(d.blade(1), d.blade(1)),
  rotorLog: (d) => D.rotorLog(((x) => x.div(x.norm()))(d.versor())),
  rotorSqrt: (d) => D.rotorSqrt(((x) => x.div(x.norm()))(d.versor())),
  bivectorSplit: (d) => D.bivectorSplit(d.versor().grade(2)),
  reciprocalFrame: (d) => D.reciprocalFrame(d.vectors(7)),
  outermorphism: (d) =>
    D.outermorphism(
      d.vectors(7).map((v) => v.toVector()),
      d.dense(),
    ),
  ...each('designant leftDesignant rightDesignant', (d) => [d.matrix()]),
  ...each('solveLeftSystem solveRightSystem', square),
  'designant of vectors': (d) => {
    const v = d.vectors(36);
    return D.designant(
      v[0].algebra,
      tabulate(6, 6, (i, j) => v[6 * i + j]),
    );
  },
};

export const CASES = { ...SOLVERS, ...LIMITS, ...APPROXIMANTS, ...MULTIVECTORS };
