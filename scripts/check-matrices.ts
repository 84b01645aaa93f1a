// Solves every matrix in the folder DESIGNANT_MATRICES and compares with reference figures.
//
// The matrices are from the SuiteSparse collection (Davis and Hu 2011), the Harwell-Boeing collection
// (Duff, Grimes and Lewis 1989) and the Netlib LP set. The norms are those of the least-squares
// solution of least norm, by the SVD of SciPy 1.10.1; for lp_dfl001, by its LSQR and LSMR.
import { readdirSync } from 'node:fs';
import { float64, float64Space, solve, type SolveOptions, type SparseMatrix } from 'designant';
import { hasMatrices, loadColumn, loadMatrix, MATRICES } from '../bench/matrices.js';
import { seededRandom } from '../src/core/random.js';
import { plainRows } from '../src/kernels/sparse-plain.js';
import { adjointMatrix } from '../src/linear/operators/sparse-algebra.js';
import { spaceFor } from '../src/linear/spaces/space-for.js';

/** b is `ones`, `ramp` for 1, 2, ..., or the name of a file. */
const SOLUTIONS: [matrix: string, b: string, residualNorm: number, solutionNorm: number][] = [
  ['Maragal_3', 'ones', 30.32666979, 68.30801491],
  ['Maragal_3', 'Maragal_3_b', 1.3122081e-4, 3.107783284],
  ['illc1033', 'ones', 0, 32.14031736],
  ['illc1033', 'illc1033_rhs1', 0.7521578687, 10302.3152],
  ['well1850', 'ones', 0, 43.01162633],
  ['well1850', 'well1850_rhs1', 1.278139346, 16184.10251],
  ['lp_brandy', 'ones', 5.196152423, 42.71256134],
  ['lp_dfl001', 'ones', 8.30034339, 84.10989657],
  ['sherman1', 'ones', 0, 19294.37917],
  ['orsirr_1', 'ones', 0, 3.839854122],
  ['ash219', 'ones', 0, 4.609772229],
  ['ash219', 'ramp', 172.0553125, 619.4151651],
  ['Ragusa16', 'ones', 2.378767871, 4.738910449],
  ['young1c', 'ones', 0, 1.774003674],
];

/**
 * The least ‖r‖ over x ≥ 0, by the method of Lawson and Hanson in SciPy. For Maragal_3 it ran on A stacked on 1e-8 I:
 * on A alone it returns an x of norm 1e15, and reports a residual that this x does not have.
 * For lp_dfl001 the figure is from an accelerated projected gradient method in NumPy.
 */
const NONNEGATIVE: [matrix: string, b: string, residualNorm: number][] = [
  ['Maragal_3', 'ones', 33.47172845],
  ['Maragal_3', 'Maragal_3_b', 1.681952357],
  ['illc1033', 'ones', 0],
  ['illc1033', 'illc1033_rhs1', 1939.596184],
  ['well1850', 'ones', 0],
  ['well1850', 'well1850_rhs1', 1648.178898],
  ['lp_brandy', 'ones', 9.649873452],
  ['lp_dfl001', 'ones', 14.04269065],
  ['ash219', 'ones', 0],
  ['ash219', 'ramp', 172.4147497],
  ['Ragusa16', 'ones', 2.731876431],
];

type Options = SolveOptions<Float64Array, number>;
type Count = [steps: number, options: Options];

let failures = 0;

function report(passes: boolean, line: string): void {
  if (!passes) failures++;
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${line}`);
}

function rightSide(name: string, length: number): number[] {
  if (name !== 'ones' && name !== 'ramp') return loadColumn(name);
  return Array.from({ length }, (_, i) => (name === 'ones' ? 1 : i + 1));
}

const RANK_DEFICIENT = ['Maragal_3', 'lp_brandy', 'lp_dfl001', 'Ragusa16'];

function checkSolution(
  [name, right, residualNorm, solutionNorm]: (typeof SOLUTIONS)[number],
  leastNorm: boolean,
): void {
  const { field, matrix } = loadMatrix(name);
  const space = spaceFor(field);
  const b = space.from(rightSide(right, matrix.rows));
  const result = solve(space, matrix, b, { leastNorm });
  const isUnique = leastNorm || !RANK_DEFICIENT.includes(name);
  const passes =
    result.status === 'converged' &&
    Math.abs(result.residualNorm - residualNorm) <=
      (residualNorm > 0 ? 1e-7 * residualNorm : 1e-8 * space.norm(b)) &&
    (!isUnique || Math.abs(space.norm(result.x) / solutionNorm - 1) <= 1e-6);
  const norms = `‖r‖ ${result.residualNorm.toPrecision(10)}, ‖x‖ ${space.norm(result.x).toPrecision(10)}`;
  report(
    passes,
    `${name}, b = ${right}: ${norms}; ${result.iterations} steps; ${result.message.split(':')[0]}`,
  );
}

function checkSolutions(): void {
  for (const figures of SOLUTIONS) {
    checkSolution(figures, false);
    if (RANK_DEFICIENT.includes(figures[0])) checkSolution(figures, true);
  }
  for (const [name, right, residualNorm] of NONNEGATIVE) {
    const { matrix } = loadMatrix(name);
    const result = solve(float64Space, matrix, rightSide(right, matrix.rows), {
      nonnegative: true,
    });
    const isOptimal =
      Math.abs(result.residualNorm - residualNorm) <= 1e-7 * Math.max(residualNorm, 10);
    report(
      result.status === 'converged' && isOptimal && result.x.every((entry) => entry >= 0),
      `${name}, b = ${right}, x ≥ 0: ‖r‖ ${result.residualNorm.toPrecision(10)}`,
    );
  }
  const { message } = solve(
    float64Space,
    loadMatrix('Maragal_3').matrix,
    loadColumn('Maragal_3_b'),
    { method: 'direct' },
  );
  report(message.includes('rank 613,'), `Maragal_3 has rank 613; ${message.split(':')[0]}`);
  const known = new Set(SOLUTIONS.flatMap(([name, right]) => [`${name}.mtx`, `${right}.mtx`]));
  for (const file of readdirSync(MATRICES)) {
    if (file.endsWith('.mtx') && !known.has(file))
      report(false, `${file} has no reference figures`);
  }
}

/** Short recurrences without reorthogonalisation depend on rounding, and get 15%, and BiCGSTAB 30%; the others two steps or 2%. */
function checkCounts(
  title: string,
  A: SparseMatrix<number>,
  b: ArrayLike<number>,
  criterion: 'residual' | 'normal',
  counts: Count[],
): void {
  for (const [steps, options] of counts) {
    const { status, iterations } = solve(float64Space, A, Float64Array.from(b), {
      criterion,
      ...options,
    });
    const isPlain =
      !options.method?.includes('gmres') && !options.reorthogonalize && !options.preconditioner;
    const passes =
      status === 'converged' &&
      Math.abs(iterations - steps) <=
        Math.max(2, (options.method?.includes('stab') ? 0.3 : isPlain ? 0.15 : 0.02) * steps);
    report(
      passes,
      `${title}, ${JSON.stringify(options).replace('null', '"all"')}: ${iterations} steps, expected ${steps}`,
    );
  }
}

function rowSums(A: SparseMatrix<number>): Float64Array {
  const sums = new Float64Array(A.rows);
  plainRows(A).multiply(sums, new Float64Array(A.columns).fill(1));
  return sums;
}

const sor = (sweeps: number, omega: number): Options['preconditioner'] => ({
  kind: 'sor',
  sweeps,
  omega,
});
const ssor = (omega: number): Options['preconditioner'] => ({ kind: 'ssor', sweeps: 1, omega });

function checkHayamiYinIto(): void {
  const brandy = adjointMatrix(float64, loadMatrix('lp_brandy').matrix);
  checkCounts('Hayami, Yin and Ito (2010), Table 6.6', brandy, rowSums(brandy), 'normal', [
    [591, { method: 'cgls' }],
    [587, { method: 'lsqr' }],
    [91, { method: 'cgls', reorthogonalize: Infinity }],
    [88, { method: 'ba-gmres' }],
  ]);
  const complete: Count = [
    1,
    { method: 'ba-gmres', preconditioner: { kind: 'rif', dropTolerance: 0 } },
  ];
  const preconditioner = { kind: 'rif', dropTolerance: 0.1, drop: 'relative' } as const;
  // But for the complete factorisation, these counts are from an independent program.
  const own: Record<string, Count[]> = {
    illc1033: [
      complete,
      [238, { method: 'cgls', reorthogonalize: Infinity }],
      [223, { method: 'ba-gmres' }],
      [238, { method: 'ab-gmres' }],
    ],
    well1850: [
      complete,
      [433, { method: 'cgls' }],
      [383, { method: 'ba-gmres' }],
      [133, { method: 'cgls', preconditioner }],
      [123, { method: 'ba-gmres', preconditioner }],
    ],
  };
  for (const [name, counts] of Object.entries(own))
    checkCounts(name, loadMatrix(name).matrix, loadColumn(`${name}_rhs1`), 'normal', counts);
}

function checkMorikuniHayami(): void {
  const wide = loadMatrix('lp_dfl001').matrix;
  checkCounts('Morikuni and Hayami (2013), Table 6.5', wide, rowSums(wide), 'residual', [
    [384, { method: 'ab-gmres', preconditioner: 'diagonal' }],
    [92, { method: 'ab-gmres', preconditioner: sor(4, 0.9) }],
    [26, { method: 'ab-gmres', preconditioner: sor(10, 1.8) }],
    [406, { method: 'cgne', preconditioner: 'diagonal' }],
    [154, { method: 'cgne', preconditioner: ssor(1) }],
    [398, { method: 'mrne', preconditioner: 'diagonal' }],
    [154, { method: 'mrne', preconditioner: ssor(1) }],
    // The counts of BiCGSTAB, here and below, are from an independent program. The paper's differ.
    [572, { method: 'ab-bicgstab', preconditioner: 'diagonal' }],
    [55, { method: 'ab-bicgstab', preconditioner: sor(4, 1) }],
  ]);
  const { inner } = solve(float64Space, wide, rowSums(wide), {
    method: 'ab-gmres',
    preconditioner: 'sor',
    maxIterations: 1,
  });
  report(
    inner?.sweeps === 4 && inner.omega === 0.9,
    `the same, tuned: ${JSON.stringify(inner)}, expected 4 and 0.9`,
  );
  const b = Array.from({ length: wide.columns }, seededRandom(1).uniform);
  checkCounts('Morikuni and Hayami (2013), Table 6.3', adjointMatrix(float64, wide), b, 'normal', [
    [388, { method: 'ba-gmres', preconditioner: 'diagonal' }],
    [57, { method: 'ba-gmres', preconditioner: sor(5, 1.4) }],
    [21, { method: 'ba-gmres', preconditioner: sor(13, 1.8) }],
    [411, { method: 'cgls', preconditioner: 'diagonal' }],
    [154, { method: 'cgls', preconditioner: ssor(1.1) }],
    [399, { method: 'lsmr', preconditioner: 'diagonal' }],
    [151, { method: 'lsmr', preconditioner: ssor(1.1) }],
    [450, { method: 'ba-bicgstab', preconditioner: 'diagonal' }],
    [35, { method: 'ba-bicgstab', preconditioner: sor(5, 1.8) }],
  ]);
}

if (hasMatrices('the check of the test matrices')) {
  checkSolutions();
  checkHayamiYinIto();
  checkMorikuniHayami();
  console.log(failures === 0 ? 'all figures agree' : `${failures} figures disagree`);
  process.exitCode = failures === 0 ? 0 : 1;
}
