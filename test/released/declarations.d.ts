// The types of release 0.1.0, for `npm run api`. fixtures/exports.json says which names it exports.
// A class is an interface and a constant, and a method is a property, which TypeScript compares strictly.
import type { Decimal } from 'decimal.js';
import type { Fraction } from 'fraction.js';

interface AccelerateOptions {
  readonly method?: AccelerationMethod;
  readonly order?: number;
  readonly tolerance?: number;
}
interface Acceleration<V> {
  readonly limit: V;
  readonly errorEstimate: number;
  readonly status: Status;
  readonly order: number;
  readonly message: string;
}
type AccelerationMethod = keyof typeof METHODS;
interface Accelerator<V, T> {
  readonly done: boolean;
  readonly x: V;
  readonly push: (image: VectorInput<V, T>) => void;
  readonly result: () => FixedPointResult<V>;
}
declare const Accelerator: new <V, T>(
  space: VectorSpace<V, T>,
  start: VectorInput<V, T>,
  options?: FixedPointOptions<V, T>,
) => Accelerator<V, T>;
interface AccuracyPlot extends Frame {
  readonly kind: 'accuracy';
  readonly errors: readonly (readonly Magnitude[])[];
  readonly exact?: boolean;
  readonly columnStep?: number;
}
interface Analytic<T> {
  readonly pi: () => T;
  readonly sqrt: (a: T) => T;
  readonly exp: (a: T) => T;
  readonly log: (a: T) => T;
  readonly sin: (a: T) => T;
  readonly cos: (a: T) => T;
}
type Assertion<T> =
  | {
      readonly left: ClaimValue<T>;
      readonly right: ClaimValue<T>;
      readonly polynomial?: boolean;
    }
  | {
      readonly value: ClaimValue<T>;
      readonly grade: number | readonly number[];
    };
interface AutoOptions<V, T> extends SolverOptions<V, T> {
  readonly leastNorm?: boolean;
}
interface AuxiliaryOptions<V, T> {
  readonly method?: 'rre' | 'mpe' | 'mmpe';
  readonly testVectors?: readonly VectorInput<V, T>[];
}
interface BfgmresOptions<V, T> extends SolverOptions<V, T> {
  readonly restart?: number;
  readonly rangeRestricted?: boolean;
  readonly direction?: 'normal' | 'random';
  readonly seed?: number;
  readonly breakdownTolerance?: number;
  readonly growth?: number;
  readonly stepTolerance?: number;
}
interface BfgmresResult<V> extends SolverResult<V> {
  readonly breakdowns: readonly number[];
}
interface BicgOptions<V, T> extends KrylovOptions<V, T> {
  readonly shadow?: VectorInput<V, T>;
}
type BlockInput<T> = readonly ArrayLike<Scalar<T>>[] | ArrayLike<Scalar<T>>;
declare const CRITERIA: readonly ['system', 'least-squares', 'residual', 'normal'];
type Claim = <T>(context: ClaimContext<T>) => Assertion<T> | readonly Assertion<T>[];
interface ClaimContext<T> {
  readonly field: Field<T>;
  readonly algebra: CliffordAlgebra<T>;
  readonly vectors: readonly Multivector<T>[];
  readonly scalars: readonly T[];
  readonly multivectors: readonly Multivector<T>[];
  readonly space: VectorSpace<T[], T>;
  readonly equal: (left: ClaimValue<T>, right: ClaimValue<T>) => boolean;
  readonly unwatched: <R>(work: () => R) => R;
}
type ClaimValue<T> = Scalar<T> | Multivector<T> | readonly ClaimValue<T>[];
interface CliffordAlgebra<T> {
  readonly field: Field<T>;
  readonly name: string;
  readonly dimension: number;
  readonly signature: readonly number[] | undefined;
  readonly zero: Multivector<T>;
  readonly one: Multivector<T>;
  readonly add: (a: Multivector<T>, b: Multivector<T>) => Multivector<T>;
  readonly sub: (a: Multivector<T>, b: Multivector<T>) => Multivector<T>;
  readonly mul: (a: Multivector<T>, b: Multivector<T>) => Multivector<T>;
  readonly neg: (a: Multivector<T>) => Multivector<T>;
  readonly inv: (a: Multivector<T>) => Multivector<T>;
  readonly isZero: (a: Multivector<T>) => boolean;
  readonly equals: (a: Multivector<T>, b: Multivector<T>) => boolean;
  readonly format: (a: Multivector<T>) => string;
  readonly from: (value: Operand<T>) => Multivector<T>;
  readonly scalar: (value: Scalar<T>) => Multivector<T>;
  readonly vector: (components: ArrayLike<Scalar<T>>) => Multivector<T>;
  readonly generator: (index: number) => Multivector<T>;
  readonly blade: (indices: readonly number[]) => Multivector<T>;
  readonly pseudoscalar: () => Multivector<T>;
  readonly fromTerms: (
    terms: Iterable<{
      readonly indices: readonly number[];
      readonly coefficient: Scalar<T>;
    }>,
  ) => Multivector<T>;
  readonly gram: (i: number, j: number) => T;
}
interface CliffordEmbedding<V, T> {
  readonly algebra: CliffordAlgebra<T>;
  readonly embed: (x: VectorInput<V, T>) => Multivector<T>;
  readonly extract: (x: Multivector<T>) => V;
}
type CliffordOptions<T> =
  | {
      readonly signature: readonly number[];
      readonly gram?: undefined;
    }
  | {
      readonly gram: readonly (readonly Scalar<T>[])[];
      readonly signature?: undefined;
    };
interface CliffordPade<T> {
  readonly algebra: CliffordAlgebra<T>;
  readonly numerator: Multivector<T>[];
  readonly denominator: Multivector<T>[];
  readonly error: Multivector<T> | undefined;
}
interface Complex<R> {
  readonly re: R;
  readonly im: R;
}
interface ComplexField<R> extends Field<Complex<R>> {
  readonly real: RealField<R>;
  readonly i: Complex<R>;
  readonly from: (value: Scalar<R> | Complex<Scalar<R>>) => Complex<R>;
}
interface ComponentPade<T> {
  readonly denominator: T[];
  readonly numerator: T[][];
  readonly unique: boolean;
}
interface ComponentPadeOptions {
  readonly degrees: PerComponent;
  readonly equations: PerComponent;
  readonly method?: 'solve' | 'determinant';
}
interface ContinuedFraction<E, I = Literal> {
  readonly ring: FractionRing<E, I>;
  readonly head: Polynomial<E>;
  readonly terms: readonly PolynomialQuotient<E>[];
  readonly length: number;
  readonly truncate: (n: number) => ContinuedFraction<E, I>;
  readonly convergent: (n?: number) => PolynomialQuotient<E>;
  readonly evaluate: (z: E | I) => E;
  readonly equivalent: (factors: readonly (E | I)[]) => ContinuedFraction<E, I>;
  readonly withUnitDenominators: () => ContinuedFraction<E, I>;
  readonly evenPart: () => ContinuedFraction<E, I>;
  readonly oddPart: () => ContinuedFraction<E, I>;
  readonly toString: () => string;
  readonly toLatex: (render?: (element: E) => string) => string;
}
declare const ContinuedFraction: new <E, I = Literal>(
  ring: FractionRing<E, I>,
  head: Polynomial<NoInfer<E | I>>,
  terms: readonly PolynomialQuotient<NoInfer<E | I>>[],
) => ContinuedFraction<E, I>;
interface ContinuousLotkaVolterra<T> {
  readonly moment: (j: number) => T[];
  readonly u: (k: number) => T[];
  readonly polynomial: (k: number) => T[][];
  readonly associated: (k: number, j: number) => T[][];
  readonly polynomialRate: (k: number) => T[][];
}
declare const ContinuousLotkaVolterra: new <T>(
  field: Field<T>,
  options: ContinuousLotkaVolterraOptions<T>,
) => ContinuousLotkaVolterra<T>;
interface ContinuousLotkaVolterraOptions<T> {
  readonly firstMoment: Terms<T>;
  readonly boundary?: Terms<T>;
  readonly length?: number;
}
interface ConvectionDiffusionOptions {
  readonly wind?: readonly [number, number];
  readonly boundary?: 'dirichlet' | 'neumann';
}
interface ConvergencePlot extends Frame {
  readonly kind: 'convergence';
  readonly series: readonly PlotSeries[];
  readonly exact?: boolean;
}
interface Coordinates<T> {
  readonly columns: readonly (readonly T[])[];
  readonly squaredNorms: readonly T[];
}
interface Counterexample {
  readonly algebra?: string;
  readonly values: readonly {
    readonly name: string;
    readonly value: string;
  }[];
  readonly statements: readonly string[];
  readonly assertion: number;
  readonly left: string;
  readonly right: string;
}
type Criterion = (typeof CRITERIA)[number];
type Datum<T> = T | Complex<T>;
interface Declarations {
  readonly vectors?: readonly string[];
  readonly scalars?: readonly string[];
  readonly multivectors?: readonly string[];
  readonly algebra?: CliffordOptions<Literal>;
  readonly complex?: boolean;
}
type DecomposableInput<V, T> = OperatorInput<V, T> | SingularSystem<VectorInput<V, T>, Scalar<T>>;
interface DecompositionOptions<V, T> extends SolverOptions<V, T> {
  readonly basis: readonly VectorInput<V, T>[] | 'constant' | 'linear';
  readonly inner?: Inner;
}
interface DesignantError extends Error {
  name: string;
}
declare const DesignantError: new (message?: string) => DesignantError;
interface Diagnostic {
  readonly kind: 'input' | 'does-not-exist' | 'limit';
  readonly message: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
  readonly excerpt: string;
}
interface Discrepancy {
  readonly noiseNorm: number;
  readonly factor?: number;
}
interface DoesNotExistError extends DesignantError {
  name: string;
}
declare const DoesNotExistError: new (message?: string) => DoesNotExistError;
interface Drawing extends Omit<Frame, 'xLabel' | 'yLabel'> {
  readonly kind: 'drawing';
  readonly dimension: 2 | 3;
  readonly objects: readonly DrawnObject[];
  readonly unitExponent?: number;
}
interface DrawnObject {
  readonly kind: 'vector' | 'bivector' | 'trivector' | 'rotor';
  readonly label?: string;
  readonly coefficients: readonly number[];
}
interface Eigenpair<C> extends SpectralValue<C> {
  readonly vector: C[];
  readonly vectorError: number;
}
interface EpsilonDiagonal<V, T> extends StreamingTable<V, T> {
  readonly push: (term: VectorInput<V, T>) => void;
  readonly reset: () => void;
  readonly release: () => void;
}
declare const EpsilonDiagonal: new <V, T>(
  space: VectorSpace<V, T>,
  options?: EpsilonOptions,
) => EpsilonDiagonal<V, T>;
type EpsilonEntry<V> = V | 'infinite' | 'undefined';
interface EpsilonEstimate<V> {
  readonly limit: V;
  readonly order: number;
}
interface EpsilonOptions {
  readonly maxColumn?: number;
}
interface Extrapolation<V, T> {
  readonly limit: V;
  readonly order: number;
  readonly weights: T[];
  readonly residualNorm: number;
}
interface ExtrapolationOptions {
  readonly order?: number;
}
type FactorInput<V, T> = MatrixInput<T> | SingularSystem<VectorInput<V, T>, Scalar<T>>;
interface FactoredDifferences<T> extends Coordinates<T> {
  readonly log2Sizes: readonly number[];
}
interface Field<T> extends RingWithInverse<T> {
  readonly exact: boolean;
  readonly precision: number;
  readonly characteristic: bigint;
  readonly from: (value: Scalar<T>) => T;
  readonly div: (a: T, b: T) => T;
  readonly conj: (a: T) => T;
  readonly log2Abs: (a: T) => number;
  readonly analytic?: Analytic<T>;
}
type FixedPointMap<V, T> = (x: V, out: V) => VectorInput<V, T> | void;
type FixedPointMethod = (typeof METHODS2)[number];
interface FixedPointOptions<V, T> extends IterationOptions<V> {
  readonly method?: FixedPointMethod;
  readonly mixing?: Scalar<T>;
  readonly order?: number;
  readonly depth?: number;
  readonly secants?: number;
  readonly restart?: boolean;
  readonly warmup?: number;
  readonly rankTolerance?: number;
  readonly testVectors?: readonly VectorInput<V, T>[];
  readonly relativeTo?: 'start' | 'image';
  readonly norm?: (x: V) => number;
  readonly patience?: number;
  readonly reuseVectors?: boolean;
}
interface FixedPointResult<V> extends IterationResult<V> {
  readonly cycles: number;
}
type Formula = Multivector<RationalFunction> | readonly RationalFunction[];
interface FractionOptions {
  readonly offset?: number;
}
type FractionRing<E, I = Literal> = RingWithInverse<E> & {
  readonly from: (value: E | I) => E;
};
interface Frame {
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
  readonly xLabel?: string;
  readonly yLabel?: string;
}
interface GanjaAlgebra<E extends GanjaElement> {
  new (): E;
  describe(): {
    readonly basis: readonly unknown[];
  };
}
interface GanjaBridge<E> {
  readonly algebra: CliffordAlgebra<number>;
  readonly fromGanja: (element: E | number) => Multivector<number>;
  readonly toGanja: <T>(x: Multivector<T>) => E;
}
interface GanjaElement {
  readonly length: number;
  readonly [index: number]: unknown;
  Coeff(place: number, value: number): this;
  Mul(other: this): this;
}
interface GeneralProjection<V, T> extends ProjectionStep<V> {
  readonly order: number;
  readonly ending: 'complete' | 'zero-residual' | 'breakdown';
  readonly steps: (ProjectionStep<V> | undefined)[];
  readonly pivots: (T | undefined)[];
}
interface GeneralizedEpsilonOptions<T> {
  readonly step?: Scalar<T>;
  readonly boundary?: Indexed<T>;
}
interface GeneralizedHenrici<V, T> {
  readonly limit: V;
  readonly order: number;
  readonly stacked: T[];
}
interface GenericVectors {
  readonly names: readonly string[];
  readonly field: SymbolicField;
  readonly algebra: CliffordAlgebra<RationalFunction>;
  readonly vectors: Multivector<RationalFunction>[];
  readonly space: VectorSpace<RationalFunction[], RationalFunction>;
  readonly format: (x: Formula) => string;
  readonly latex: (x: Formula) => string;
}
interface GmresOptions<V, T> extends KrylovOptions<V, T> {
  readonly shift?: number;
}
type GramPreconditioner<V, T> =
  | 'diagonal'
  | 'rif'
  | InnerKind
  | {
      readonly kind: 'diagonal';
    }
  | Rif
  | InnerIteration<T>
  | OperatorInput<V, T>;
type Hand = 'right' | 'left';
interface Help {
  readonly signature: string;
  readonly summary: string;
  readonly example?: string;
}
interface HenriciOptions {
  readonly order?: number;
  readonly equations?: PerComponent;
  readonly start?: PerComponent;
}
interface Host {
  readonly readFile?: (path: string) => string | Uint8Array;
}
interface HybridOptions {
  readonly l: number;
  readonly m: number;
  readonly numeratorDegree?: number;
}
declare const INNER_ITERATIONS: readonly ['richardson', 'cimmino', 'sor', 'ssor'];
declare const INNER_METHODS: readonly [
  'gmres',
  'augmented-gmres',
  'rrgmres',
  'augmented-rrgmres',
  'lsqr',
];
declare const INNER_SOLVERS: readonly ['cg', 'cgls', 'ab-gmres', 'ba-gmres', 'direct'];
interface Independence {
  readonly rank: number;
  readonly volume: number;
}
type Indexed<T> = Terms<T> | ((n: number) => Scalar<T>);
type Inner = (typeof INNER_METHODS)[number];
interface InnerIteration<T> {
  readonly kind: InnerKind;
  readonly sweeps?: number;
  readonly omega?: Scalar<T>;
}
type InnerKind = (typeof INNER_ITERATIONS)[number];
interface InnerOptions<V, T> {
  readonly innerSolver?: NonnegativeInnerSolver;
  readonly innerTolerance?: number;
  readonly preconditioner?: GramPreconditioner<V, T>;
}
interface InnerParameters {
  readonly sweeps: number;
  readonly omega: number;
}
interface InputError extends DesignantError {
  name: string;
}
declare const InputError: new (message?: string) => InputError;
interface IterationOptions<V> {
  readonly tolerance?: number;
  readonly absoluteTolerance?: number;
  readonly maxIterations?: number;
  readonly residual?: (x: V) => number;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: {
    readonly aborted: boolean;
  };
}
interface IterationResult<V> {
  readonly x: V;
  readonly status: Status;
  readonly residualNorm: number;
  readonly iterations: number;
  readonly evaluations: number;
  readonly history: readonly number[];
  readonly message: string;
}
interface KroneckerOperator<V, T> extends LinearOperator<V, T> {
  readonly factors: Pair<SparseMatrix<T>>;
  readonly singularSystems: () => Pair<SingularSystem<V, T>>;
}
interface KrylovOptions<V, T> extends SolverOptions<V, T> {
  readonly restart?: number;
  readonly preconditioner?: SquarePreconditioner<V, T>;
  readonly side?: 'left' | 'right';
}
interface LevinOptions<T> {
  readonly variant?: Variant;
  readonly firstIndex?: Scalar<T>;
}
interface LimitError extends DesignantError {
  name: string;
}
declare const LimitError: new (message?: string) => LimitError;
interface LinearOperator<V, T = never> {
  readonly rows: number;
  readonly columns: number;
  readonly apply: (x: V, target: V) => VectorInput<V, T> | void;
  readonly applyAdjoint?: (y: V, target: V) => VectorInput<V, T> | void;
}
type Lines = 'columns' | 'rows';
type Literal = number | bigint | string | Fraction;
interface LotkaVolterra<T> {
  readonly moment: (j: number, n: number) => T;
  readonly hankel: (k: number, j: number, n: number) => T;
  readonly tau: (k: number, n: number) => T;
  readonly u: (k: number, n: number) => T;
  readonly v: (k: number, n: number) => T;
  readonly w: (k: number, n: number) => T;
  readonly epsilon: (column: number, n: number) => T;
  readonly miura: (k: number, n: number) => T;
  readonly stieltjes: (count: number, n: number) => T[];
  readonly riccati: (series: Terms<T>, n: number) => T[];
  readonly polynomial: (k: number, n: number) => T[];
  readonly associated: (k: number, j: number, n: number) => T[];
  readonly christoffel: (k: number, n: number) => T[];
}
declare const LotkaVolterra: (new <T>(
  field: Field<T>,
  options: LotkaVolterraOptions<T>,
) => LotkaVolterra<T>) & {
  readonly nextTime: typeof nextTime;
  readonly allSites: typeof allSites;
  readonly laxCoefficients: typeof laxCoefficients;
};
interface LotkaVolterraOptions<T> extends StepOption<T> {
  readonly firstMoments?: Indexed<T>;
  readonly terms?: Indexed<T>;
  readonly boundary?: Indexed<T>;
}
declare const METHODS: {
  epsilon: unknown;
  tea1: unknown;
  tea2: unknown;
  rre: unknown;
  mpe: unknown;
  mmpe: unknown;
  henrici: unknown;
  'generalized-henrici': unknown;
  'matrix-henrici': unknown;
  'germain-bonne': unknown;
  aitken: unknown;
  shanks: unknown;
  theta: unknown;
  'generalized-epsilon': unknown;
  levin: unknown;
  'levin-t': unknown;
  'levin-v': unknown;
  richardson: unknown;
};
declare const METHODS2: readonly [
  'anderson',
  'broyden',
  'mixing',
  'rre',
  'mpe',
  'mmpe',
  'henrici',
  'epsilon',
];
declare const METHODS3: {
  auto: unknown;
  direct: unknown;
  gmres: unknown;
  rrgmres: unknown;
  fom: unknown;
  gcr: unknown;
  orthodir: unknown;
  hessenberg: unknown;
  bicg: unknown;
  bfgmres: unknown;
  bfrrgmres: unknown;
  'ab-gmres': unknown;
  'ba-gmres': unknown;
  'ab-rrgmres': unknown;
  cgls: unknown;
  lsqr: unknown;
  lsmr: unknown;
  cgne: unknown;
  mrne: unknown;
  decomposition: unknown;
};
declare const METHODS4: readonly ['rre', 'smith', 'squared-smith'];
declare const METHODS5: readonly ['rre', 'mpe', 'mmpe', 'germain-bonne'];
declare const METHODS6: {
  auto: unknown;
  'lawson-hanson': unknown;
  'gradient-projection': unknown;
  modulus: unknown;
  'active-set-modulus': unknown;
  projected: unknown;
  'active-set-projected': unknown;
};
type Magnitude = number | string | null;
interface MappedOptions<V, T> extends SolverOptions<V, T> {
  readonly restart?: number;
  readonly preconditioner?: GramPreconditioner<V, T>;
  readonly lines?: Lines;
  readonly mapping?: OperatorInput<V, T>;
}
interface MathjsConstructors {
  fraction(numerator: bigint, denominator: bigint): unknown;
  bignumber(text: string): unknown;
  complex(re: number, im: number): unknown;
  matrix(rows: never): unknown;
}
interface MathjsExtensible {
  readonly typed: unknown;
  import(functions: never, options?: never): void;
}
type Matrix<T> = readonly (readonly T[])[];
interface MatrixData<T> extends Reading<T> {
  readonly matrix: SparseMatrix<T>;
}
interface MatrixHenrici<T> {
  readonly limit: T[][];
  readonly rank: number;
  readonly residualNorm: number;
}
interface MatrixHenriciOptions {
  readonly order?: number;
  readonly depth?: number;
  readonly start?: number;
  readonly row?: number;
  readonly column?: number;
}
type MatrixInput<T> = readonly ArrayLike<Scalar<T>>[] | SparseMatrix<Scalar<T>>;
interface MatrixPade<T> {
  readonly numerator: T[][][];
  readonly denominator: T[][][];
  readonly rank: number;
  readonly residualNorm: number;
  readonly evaluate: (z: Scalar<T>) => T[][];
}
interface MatrixPadeOptions {
  readonly l: number;
  readonly m: number;
  readonly k?: number;
  readonly identityAt?: 0 | 1;
}
interface MatrixPadeWalk<T> {
  readonly type: Required<MatrixPadeOptions>;
  readonly gram: T[][];
  readonly inverse: T[][];
  readonly log2Unit: number;
  readonly raiseNumerator: () => MatrixPadeWalk<T>;
  readonly raiseDenominator: () => MatrixPadeWalk<T>;
  readonly withEquations: (k: number) => MatrixPadeWalk<T>;
  readonly approximant: () => MatrixPade<T>;
}
interface MatrixSpace<T> extends VectorSpace<T[][], T> {
  readonly from: (entries: ArrayLike<Scalar<T>> | Matrix<Scalar<T>>) => T[][];
}
interface McLeodEmbedding<R> {
  readonly algebra: CliffordAlgebra<R>;
  readonly embed: (vector: readonly (Scalar<R> | Complex<Scalar<R>>)[]) => Multivector<R>;
  readonly extract: (x: Multivector<R>, options?: MembershipOptions) => Complex<R>[];
}
interface MembershipOptions {
  readonly tolerance?: number;
}
type Method = (typeof METHODS5)[number];
interface MmpeOptions<V, T> extends ExtrapolationOptions {
  readonly testVectors?: readonly VectorInput<V, T>[];
}
interface ModulusOptions<V, T> extends InnerOptions<V, T> {
  readonly omega?: Scalar<T>;
  readonly scaling?: 'identity' | 'diagonal' | VectorInput<V, T>;
}
interface Multivector<T> {
  readonly algebra: CliffordAlgebra<T>;
  readonly add: (other: Operand<T>) => Multivector<T>;
  readonly sub: (other: Operand<T>) => Multivector<T>;
  readonly neg: () => Multivector<T>;
  readonly scale: (factor: Scalar<T>) => Multivector<T>;
  readonly mul: (other: Operand<T>) => Multivector<T>;
  readonly div: (other: Operand<T>) => Multivector<T>;
  readonly wedge: (other: Operand<T>) => Multivector<T>;
  readonly dot: (other: Operand<T>) => Multivector<T>;
  readonly leftContraction: (other: Operand<T>) => Multivector<T>;
  readonly rightContraction: (other: Operand<T>) => Multivector<T>;
  readonly scalarProduct: (other: Operand<T>) => T;
  readonly commutator: (other: Operand<T>) => Multivector<T>;
  readonly inverse: () => Multivector<T>;
  readonly pow: (exponent: number) => Multivector<T>;
  readonly exp: () => Multivector<T>;
  readonly log: () => Multivector<T>;
  readonly sqrt: () => Multivector<T>;
  readonly grade: (k: number) => Multivector<T>;
  readonly grades: () => number[];
  readonly reverse: () => Multivector<T>;
  readonly involute: () => Multivector<T>;
  readonly conjugate: () => Multivector<T>;
  readonly normSquared: () => T;
  readonly norm: () => T;
  readonly coefficientNorm: () => T;
  readonly dual: () => Multivector<T>;
  readonly undual: () => Multivector<T>;
  readonly complement: () => Multivector<T>;
  readonly scalarPart: () => T;
  readonly coefficient: (indices: readonly number[]) => T;
  readonly terms: () => Term<T>[];
  readonly toVector: () => T[];
  readonly isZero: () => boolean;
  readonly isScalar: () => boolean;
  readonly isVector: () => boolean;
  readonly equals: (other: Operand<T>) => boolean;
  readonly toString: () => string;
}
declare const Multivector: object;
type Nested<T> = T | readonly Nested<T>[];
interface NoInverseError extends DoesNotExistError {
  name: string;
}
declare const NoInverseError: new (message?: string) => NoInverseError;
type NonnegativeInnerSolver = (typeof INNER_SOLVERS)[number];
type NonnegativeMethodName = keyof typeof METHODS6;
interface NonnegativeOptimality<V> {
  readonly multipliers: V;
  readonly residual: number;
  readonly isOptimal: boolean;
}
interface NonnegativeOptions<V, T> extends SolverOptions<V, T>, ModulusOptions<V, T> {
  readonly method?: NonnegativeMethodName;
}
type NonnegativeProblem<V, T> =
  | {
      readonly A: OperatorInput<V, T>;
      readonly b: VectorInput<V, T>;
    }
  | {
      readonly B: OperatorInput<V, T>;
      readonly c: VectorInput<V, T>;
    };
interface NonnegativeResult<V> extends SolverResult<V> {
  readonly innerIterations: number;
}
interface NormalOptions<V, T> extends SolverOptions<V, T> {
  readonly preconditioner?: GramPreconditioner<V, T>;
  readonly reorthogonalize?: number;
}
interface NpyArray {
  readonly shape: readonly number[];
  readonly isComplex?: boolean;
  readonly data: Float64Array;
}
declare const OUTPUT_FORMATS: readonly [
  'text',
  'json',
  'latex',
  'csv',
  'sympy',
  'mathematica',
  'pari',
];
type Operand<T> = Multivector<T> | Scalar<T>;
type OperatorInput<V, T> = MatrixInput<T> | LinearOperator<V, T>;
interface OrderOption {
  readonly order?: number;
}
interface Orthogonalized<T> {
  readonly coefficients: T[];
  readonly scale: T;
  readonly squaredNorm: T;
  readonly dependent: boolean;
}
type OutputFormat = (typeof OUTPUT_FORMATS)[number];
interface PadeApproximant<T> {
  readonly denominator: T[];
  readonly numerator: T[][];
  readonly order: number;
  readonly exists: boolean;
}
type PadeCoefficients<T> = readonly ArrayLike<Scalar<T>>[] | ArrayLike<Scalar<T>>;
interface PadeOptions {
  readonly l: number;
  readonly m: number;
  readonly unreduced?: boolean;
  readonly denominatorOnly?: boolean;
  readonly inverse?: 'moore-penrose' | 'bilinear';
  readonly tolerance?: number;
  readonly onProgress?: (progress: PadeProgress) => void;
}
interface PadeProgress {
  readonly stage: string;
  readonly fraction: number;
}
type Pair<E> = readonly [first: E, second: E];
type PairTransform<T> = readonly [a: T, b: T, c: T, d: T];
type PerComponent = number | readonly number[];
type Plain<O> = Omit<O, 'preconditioner'>;
interface PlotSeries {
  readonly name: string;
  readonly values: ArrayLike<Magnitude>;
  readonly x?: ArrayLike<number>;
}
type PlotSpec = ConvergencePlot | PolesPlot | AccuracyPlot | Drawing;
interface Pole<C> extends SpectralValue<C> {
  readonly residue: C[];
  readonly residueError: number;
}
interface PolesPlot extends Frame {
  readonly kind: 'poles';
  readonly poles: readonly Complex<number>[];
  readonly zeros?: readonly Complex<number>[];
  readonly unitExponent?: number;
}
type Polynomial<T> = readonly T[];
interface PolynomialQuotient<E> {
  readonly numerator: Polynomial<E>;
  readonly denominator: Polynomial<E>;
}
interface PolynomialRing<T> extends Ring<Polynomial<T>> {
  readonly degree: (p: Polynomial<T>) => number;
  readonly evaluate: (p: Polynomial<T>, x: T) => T;
}
type Printable<T> =
  | {
      readonly scalar: T;
    }
  | {
      readonly vector: ArrayLike<T>;
    }
  | {
      readonly matrix: Matrix<T>;
    }
  | {
      readonly polynomial: Polynomial<T>;
      readonly variable?: string;
    }
  | {
      readonly approximant: VectorFraction2<T>;
      readonly variable?: string;
    }
  | {
      readonly multivector: Multivector<T>;
    }
  | {
      readonly table: Matrix<TableCell<T>>;
      readonly header?: readonly string[];
    };
interface Progress {
  readonly iteration: number;
  readonly residualNorm: number;
}
interface ProjectionOptions<V, T> {
  readonly method?: Method;
  readonly order?: number;
  readonly testVectors?: readonly VectorInput<V, T>[];
  readonly q?: number;
  readonly auxiliaries?: readonly (readonly VectorInput<V, T>[])[];
  readonly composite?: readonly VectorInput<V, T>[];
}
interface ProjectionSolveOptions<V, T> extends KrylovOptions<V, T> {
  readonly testVectors?: readonly VectorInput<V, T>[];
  readonly weight?: OperatorInput<V, T>;
}
interface ProjectionStep<V> {
  readonly limit: V;
  readonly residual: V;
}
interface QdOptions {
  readonly form?: 'columns' | 'progressive';
  readonly maxColumn?: number;
  readonly poles?: number;
  readonly lastRow?: number;
}
interface QdTable<E> {
  readonly q: (m: number, J: number) => E;
  readonly e: (m: number, J: number) => E;
  readonly has: (entry: 'q' | 'e', m: number, J: number) => boolean;
}
interface RationalFunction {
  readonly names: readonly string[];
  readonly numerator: unknown;
  readonly divisor: bigint;
  readonly factors: unknown;
  readonly toString: () => string;
  readonly toJSON: () => string;
}
declare const RationalFunction: object;
interface ReactionDiffusion {
  readonly A: SparseMatrix<number>;
  readonly b: Float64Array;
  readonly x: Float64Array;
  readonly map: (x: VectorInput<Float64Array, number>) => Float64Array;
}
interface Reading<T> {
  readonly field: Field<T>;
  readonly notes: readonly string[];
}
interface RealField<T> extends Field<T> {
  readonly compare: (a: T, b: T) => number;
  readonly toNumber: (a: T) => number;
  readonly analytic?: Analytic<T> & {
    readonly atan2: (y: T, x: T) => T;
  };
}
interface RegularizedSolution<V, T> {
  readonly x: V;
  readonly status: Status;
  readonly message: string;
  readonly residualNorm: number;
  readonly filterFactors: T[];
}
interface RichardsonOptions<T> {
  readonly nodes?: Terms<T>;
  readonly firstIndex?: Scalar<T>;
  readonly exponents?: Terms<T>;
}
interface Rif {
  readonly kind: 'rif';
  readonly dropTolerance?: number;
  readonly drop?: 'absolute' | 'relative' | 'scaled';
}
interface Ring<T> {
  readonly name: string;
  readonly zero: T;
  readonly one: T;
  readonly add: (a: T, b: T) => T;
  readonly sub: (a: T, b: T) => T;
  readonly mul: (a: T, b: T) => T;
  readonly neg: (a: T) => T;
  readonly isZero: (a: T) => boolean;
  readonly equals: (a: T, b: T) => boolean;
  readonly format: (a: T) => string;
}
interface RingWithInverse<T> extends Ring<T> {
  readonly inv: (a: T) => T;
}
type RootOf<T> =
  T extends Complex<infer R>
    ? Complex<R extends Fraction ? number : R>
    : Complex<T extends Fraction ? number : T>;
interface RreTsvdOptions extends TruncationOptions {
  readonly stepTolerance?: number;
}
interface RreTsvdResult<V, T> extends TsvdResult<V, T> {
  readonly weights: T[];
  readonly generalizedResiduals: number[];
  readonly stepNorms: number[];
}
interface RunOptions {
  readonly formats?: readonly OutputFormat[];
  readonly file?: string;
  readonly aligned?: boolean;
}
interface RunningExtrapolation<V, T> {
  readonly push: (term: VectorInput<V, T>) => void;
  readonly residualNorm: () => number;
  readonly estimate: () => Extrapolation<V, T>;
  readonly release: () => void;
}
declare const RunningExtrapolation: new <V, T>(
  space: VectorSpace<V, T>,
  options?: {
    readonly method?: 'rre' | 'mpe';
  },
) => RunningExtrapolation<V, T>;
interface SBetaEntry<V> {
  readonly limit: V;
  readonly residual: V;
}
type Scalar<T> = T | Literal;
interface Session {
  readonly run: (source: string, options?: RunOptions) => Generator<StatementResult, void>;
  readonly complete: (prefix: string) => string[];
  readonly help: (name: string) => Help | undefined;
  readonly script: () => string;
}
declare const Session: (new (options?: SessionOptions) => Session) & {
  readonly isIncomplete: (source: string) => boolean;
};
interface SessionOptions {
  readonly field?: string;
  readonly host?: Host;
}
interface SingularStructure<T> {
  readonly rank: number;
  readonly index: number;
  readonly isRangeHermitian: boolean;
  readonly drazinInverse: T[][];
}
interface SingularSystem<V, T> {
  readonly rows: number;
  readonly columns: number;
  readonly values: readonly T[];
  readonly left: readonly V[];
  readonly right: readonly V[];
}
interface SmithOptions<V, T> extends Omit<SolverOptions<V, T>, 'criterion'> {
  readonly lambda: Scalar<T>;
  readonly method?: (typeof METHODS4)[number];
}
interface SmithResult<V> extends SolverResult<V> {
  readonly misfit: number;
}
type SolveMethod = keyof typeof METHODS3;
interface SolveOptions<V, T>
  extends
    Plain<GmresOptions<V, T> & BicgOptions<V, T>>,
    Plain<NormalOptions<V, T> & MappedOptions<V, T>>,
    AutoOptions<V, T>,
    BfgmresOptions<V, T>,
    Omit<NonnegativeOptions<V, T>, 'method' | 'preconditioner'>,
    Partial<DecompositionOptions<V, T>> {
  readonly method?: SolveMethod | NonnegativeOptions<V, T>['method'];
  readonly nonnegative?: boolean;
  readonly preconditioner?: SquarePreconditioner<V, T> | GramPreconditioner<V, T>;
}
type SolvedProblem<M = number[][]> = Required<TestProblem<M>>;
interface SolverOptions<V, T> extends IterationOptions<V> {
  readonly start?: VectorInput<V, T>;
  readonly criterion?: Criterion;
  readonly discrepancy?: Discrepancy;
  readonly onIterate?: (x: V, iteration: number) => void;
}
interface SolverResult<V> extends IterationResult<V> {
  readonly method: string;
  readonly normalResidual?: number;
  readonly normalHistory?: readonly number[];
  readonly inner?: InnerParameters;
}
interface SpaceCore<V, T> {
  readonly field: Field<T>;
  readonly zeros: (dimension: number) => V;
  readonly dimension: (x: V) => number;
  readonly from: (entries: ArrayLike<Scalar<T>>) => V;
  readonly toArray: (x: V) => T[];
  readonly combine: (target: V, coefficients: readonly T[], vectors: readonly V[]) => void;
  readonly dot: (x: V, y: V) => T;
}
interface SparseMatrix<T> {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  readonly values: ArrayLike<T>;
}
interface SpectralValue<C> {
  readonly value: C;
  readonly error: number;
  readonly multiplicity: number;
  readonly sharesModulus: boolean;
}
interface SpectrumOptions {
  readonly maxOrder?: number;
  readonly tolerance?: number;
  readonly noise?: number;
}
interface SpectrumOptions2 {
  readonly rows: number;
  readonly columns: number;
  readonly least: number;
  readonly clustering?: number;
  readonly seed?: number;
}
type SpectrumStatus = 'complete' | 'partial' | 'unresolved';
type SquarePreconditioner<V, T> = 'jacobi' | 'ilu' | OperatorInput<V, T>;
interface Staircase<V, T> {
  readonly steps: StaircaseStep<V, T>[];
  readonly status: StaircaseStatus;
}
type StaircaseStatus = 'exhausted' | 'terminated' | 'breakdown';
interface StaircaseStep<V, T> extends VectorRational<V, T> {
  readonly l: number;
  readonly m: number;
  readonly auxiliary: V[];
  readonly error: V | undefined;
}
interface StatementResult {
  readonly start: number;
  readonly end: number;
  readonly kind: 'silent' | 'value' | 'verdict' | 'help' | 'error';
  readonly output: Partial<Record<OutputFormat, string>>;
  readonly notes: readonly string[];
  readonly unanswered?: true;
  readonly verdict?: Verdict;
  readonly plot?: PlotSpec;
  readonly error?: Diagnostic;
}
type Status = 'converged' | 'exhausted' | 'stagnated' | 'breakdown' | 'diverged';
interface StepOption<T> {
  readonly step?: Scalar<T>;
}
interface StreamingTable<V, T> {
  readonly push: (term: VectorInput<V, T>) => void;
  readonly release: () => void;
  readonly lastColumn: number;
  readonly entry: (column: number) => EpsilonEntry<V>;
  readonly estimate: () => EpsilonEstimate<V>;
}
interface SymbolicField extends Field<RationalFunction> {
  readonly variables: readonly string[];
  readonly variable: (name: string) => RationalFunction;
  readonly latex: (a: RationalFunction) => string;
  readonly toFraction: (a: RationalFunction) => Fraction | undefined;
  readonly parts: (a: RationalFunction) => [RationalFunction, RationalFunction];
  readonly evaluate: <T>(
    field: Field<T>,
    a: RationalFunction,
    values: Readonly<Record<string, Scalar<T>>> | ((name: string) => Scalar<T>),
  ) => T;
  readonly polynomialGcd: (
    p: readonly RationalFunction[],
    q: readonly RationalFunction[],
  ) => RationalFunction[];
  readonly within: <R>(seconds: number, work: () => R) => R;
}
interface SymbolicOptions {
  readonly maxTerms?: number;
  readonly checkpoint?: () => void;
}
type TableCell<T> = T | string | undefined;
interface TableData<T> extends Reading<T> {
  readonly rows: T[][];
  readonly header?: readonly string[];
}
interface TableOptions {
  readonly name?: string;
  readonly delimiter?: string;
  readonly decimal?: 'point' | 'comma';
  readonly skip?: number;
  readonly columns?: string;
  readonly indexColumn?: boolean;
  readonly key?: string;
  readonly encoding?: string;
}
interface Term<T> {
  readonly indices: readonly number[];
  readonly coefficient: T;
}
type Terms<T> = ArrayLike<Scalar<T>>;
interface TestProblem<M = number[][]> {
  readonly A: M;
  readonly b: number[];
  readonly x?: number[];
}
interface TikhonovOptions<T> {
  readonly lambda?: Scalar<T>;
  readonly discrepancy?: Discrepancy;
}
interface TikhonovResult<V, T> extends RegularizedSolution<V, T> {
  readonly lambda: number;
}
interface ToMathjsOptions {
  readonly roundComplex?: boolean;
}
interface TopologicalDiagonal<V, T> extends StreamingTable<V, T> {
  readonly push: (term: VectorInput<V, T>) => void;
  readonly release: () => void;
}
declare const TopologicalDiagonal: new <V, T>(
  space: VectorSpace<V, T>,
  options?: EpsilonOptions & TopologicalOptions<V, T>,
) => TopologicalDiagonal<V, T>;
interface TopologicalOptions<V, T> {
  readonly form?: 1 | 2;
  readonly dual?: VectorInput<V, T>;
}
interface Triplets<T> {
  readonly rows: number;
  readonly columns: number;
  readonly rowIndex: ArrayLike<number>;
  readonly columnIndex: ArrayLike<number>;
  readonly values: ArrayLike<T>;
}
interface TruncationOptions {
  readonly order?: number;
  readonly discrepancy?: Discrepancy;
  readonly stagnation?: number;
  readonly dropTolerance?: number;
}
interface TsvdResult<V, T> extends RegularizedSolution<V, T> {
  readonly order: number;
  readonly history: number[];
}
interface UTable<V, T> {
  readonly has: (m: number, J: number) => boolean;
  readonly entry: (m: number, J: number) => V;
  readonly direction: (m: number, J: number) => V;
  readonly qScalarPart: (m: number, J: number) => T;
  readonly qNorm: (m: number, J: number) => number;
  readonly eNorm: (m: number, J: number) => number;
  readonly residue: (m: number, J: number) => V;
}
declare const VARIANTS: readonly ['t', 'u', 'v', 'd'];
type Variant = (typeof VARIANTS)[number];
interface VectorFactors<T> {
  readonly scalar: T;
  readonly vectors: readonly Multivector<T>[];
}
interface VectorFraction<V, T> {
  readonly length: number;
  readonly terminates: boolean;
  readonly head: V[];
  readonly terms: {
    power: number;
    denominator: V[];
  }[];
  readonly truncate: (n: number) => VectorFraction<V, T>;
  readonly toRational: () => VectorRational<V, T>;
  readonly evaluate: (z: Scalar<T>) => V;
  readonly toClifford: () => ContinuedFraction<Multivector<T>, Scalar<T>>;
  readonly toString: () => string;
  readonly toLatex: (render?: (element: V) => string) => string;
}
interface VectorFraction2<T> {
  readonly denominator: Polynomial<T>;
  readonly numerator: Matrix<T>;
}
type VectorInput<V, T> = V | readonly Scalar<T>[];
interface VectorRational<V, T> {
  readonly numerator: V[];
  readonly denominator: T[];
}
interface VectorSpace<V, T> extends SpaceCore<V, T> {
  readonly form: 'hermitian' | 'bilinear';
  readonly isVector: (x: object) => boolean;
  readonly allocate: (dimension: number, zeroed?: boolean) => V;
  readonly release: (x: V) => void;
  readonly clone: (x: V) => V;
  readonly copy: (target: V, source: V) => void;
  readonly scale: (x: V, a: T) => void;
  readonly axpy: (y: V, a: T, x: V) => void;
  readonly conjugate: (x: V) => void;
  readonly dots: (vectors: readonly V[], x: V) => T[];
  readonly differenceSquare: (x: V, y: V) => T;
  readonly addScaledDifference: (target: V, a: V, s: T, x: V, y: V) => void;
  readonly addDifferences: (target: V, base: V, a: readonly T[], x: readonly V[]) => void;
  readonly transformPairs: (x: readonly V[], matrices: readonly PairTransform<T>[]) => void;
  readonly factorDifferences: (x: readonly V[]) => FactoredDifferences<T>;
  readonly entry: (x: V, index: number) => T;
  readonly largestIndex: (x: V) => number;
  readonly log2Norm: (x: V) => number;
  readonly norm: (x: V) => number;
  readonly orthogonalize: (
    w: V,
    basis: readonly V[],
    squaredNorms: readonly T[],
  ) => Orthogonalized<T>;
}
type Verdict = {
  readonly algebra?: string;
} & (
  | {
      readonly verdict: 'proved';
      readonly nonZero: readonly string[];
    }
  | {
      readonly verdict: 'refuted';
      readonly counterexample: Counterexample;
    }
  | {
      readonly verdict: 'probable';
      readonly errorBound: number;
      readonly branched: boolean;
      readonly reason: string;
    }
  | {
      readonly verdict: 'undecided';
      readonly reason: string;
    }
);
interface Verdict2 {
  readonly status: SpectrumStatus;
  readonly message: string;
}
interface VerifyOptions {
  readonly timeLimit?: number;
  readonly maxTerms?: number;
  readonly seed?: number;
  readonly checkpoint?: () => void;
}
declare function abGmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: MappedOptions<V, T>,
): SolverResult<V>;
declare function abRrgmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: MappedOptions<V, T>,
): SolverResult<V>;
declare function accelerate<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: AccelerateOptions,
): Acceleration<V>;
declare function addNoise(
  b: ArrayLike<number>,
  options: {
    level: number;
    seed?: number;
    direction?: ArrayLike<number>;
  },
): {
  b: number[];
  noiseNorm: number;
};
declare function aitken<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: OrderOption,
): EpsilonEstimate<T>;
declare function aitkenTable<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: EpsilonOptions,
): EpsilonEntry<T>[][];
declare function allSites<T>(
  field: Field<T>,
  boundary: Terms<T>,
  first: Terms<T>,
  options?: StepOption<T>,
): T[][];
declare function applyVersor<T>(
  versor: Multivector<T>,
  x: Multivector<T>,
  options?: MembershipOptions,
): Multivector<T>;
declare function arraySpace<T>(
  field: Field<T>,
  options?: {
    form?: 'hermitian' | 'bilinear';
  },
): VectorSpace<T[], T>;
declare function baGmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: MappedOptions<V, T>,
): SolverResult<V>;
declare function baart(n: number): SolvedProblem;
declare function bfgmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: BfgmresOptions<V, T>,
): BfgmresResult<V>;
declare function bicg<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: BicgOptions<V, T>,
): SolverResult<V>;
declare function brezinskiTheta<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: OrderOption,
): EpsilonEstimate<T>;
declare function brezinskiThetaTable<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: EpsilonOptions,
): EpsilonEntry<T>[][];
declare function cFraction<T>(
  field: Field<T>,
  coefficients: ArrayLike<Scalar<T>>,
  options?: FractionOptions,
): ContinuedFraction<T>;
declare function cgls<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NormalOptions<V, T>,
): SolverResult<V>;
declare function cgne<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NormalOptions<V, T>,
): SolverResult<V>;
declare function clifford<T>(field: Field<T>, options: CliffordOptions<T>): CliffordAlgebra<T>;
declare function cliffordEmbedding<V, T>(
  space: VectorSpace<V, T>,
  dimension: number,
): CliffordEmbedding<V, T>;
declare function cliffordPade<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options: {
    l: number;
    m: number;
    hand?: Hand;
  },
): CliffordPade<T>;
declare function complex<R>(real: RealField<R>): ComplexField<R>;
declare const complex128Space: VectorSpace<Float64Array, Complex<number>>;
declare function componentPade<T>(
  field: Field<T>,
  coefficients: readonly (readonly Scalar<T>[])[],
  options: ComponentPadeOptions,
): ComponentPade<T>;
declare function convectionDiffusion(
  side: number,
  options?: ConvectionDiffusionOptions,
): {
  A: SparseMatrix<number>;
  b: Float64Array;
  x: Float64Array;
};
declare function decimal(digits: number): RealField<Decimal>;
declare function decomposition<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options: DecompositionOptions<V, T>,
): SolverResult<V>;
declare function defineSpace<V, T>(
  definition: SpaceCore<V, T> & Partial<VectorSpace<V, T>>,
): VectorSpace<V, T>;
declare function deriv2(n: number): SolvedProblem;
declare function diamondProduct<V, T>(
  space: VectorSpace<V, T>,
  a: readonly VectorInput<V, T>[],
  b: readonly VectorInput<V, T>[],
): T[][];
declare function differenceIndependence<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: {
    readonly tolerance?: number;
  },
): Independence;
declare function eigenpairsFromIterates<V, T>(
  space: VectorSpace<V, T>,
  iterates: readonly VectorInput<V, T>[],
  options?: SpectrumOptions,
): {
  eigenpairs: Eigenpair<RootOf<T>>[];
} & Verdict2;
declare function epsilonTable<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: EpsilonOptions,
): EpsilonEntry<V>[][];
declare function extrapolateAlong<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  auxiliaries: readonly (readonly VectorInput<V, T>[])[],
  options?: AuxiliaryOptions<V, T>,
): {
  readonly limit: V;
  readonly coefficients: T[];
  readonly residualNorm: number;
};
declare function factorVersor<T>(x: Multivector<T>, options?: MembershipOptions): VectorFactors<T>;
declare function fixedPoint<V, T>(
  space: VectorSpace<V, T>,
  map: FixedPointMap<V, T>,
  start: VectorInput<V, T>,
  options?: FixedPointOptions<V, T>,
): FixedPointResult<V>;
declare const float64: RealField<number>;
declare const float64Space: VectorSpace<Float64Array, number>;
declare function fom<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: KrylovOptions<V, T>,
): SolverResult<V>;
declare function formatValue<T>(
  field: Field<T>,
  value: Printable<NoInfer<T>> | Printable<Literal>,
  format?: OutputFormat,
): string;
declare function foxgood(n: number): SolvedProblem;
declare function ganjaBridge<E extends GanjaElement>(ganja: GanjaAlgebra<E>): GanjaBridge<E>;
declare function gaussianBlur(
  n: number,
  options?: {
    sigma?: number;
    radius?: number;
  },
): SolvedProblem;
declare function gcr<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: KrylovOptions<V, T>,
): SolverResult<V>;
declare function generalProjection<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: ProjectionOptions<V, T>,
): GeneralProjection<V, T>;
declare function generalizedEpsilon<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: GeneralizedEpsilonOptions<T> & OrderOption,
): EpsilonEstimate<T>;
declare function generalizedEpsilonTable<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: GeneralizedEpsilonOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][];
declare function generalizedHenrici<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: HenriciOptions & {
    readonly method?: 'solve' | 'determinant';
  },
): GeneralizedHenrici<V, T>;
declare function generalizedResidual<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  weights: readonly T[],
): V;
declare function genericVectors(
  names: readonly string[],
  options?: {
    readonly field?: SymbolicField;
  },
): GenericVectors;
declare function gmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: GmresOptions<V, T>,
): SolverResult<V>;
declare function heat(n: number): SolvedProblem;
declare function henrici<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: ExtrapolationOptions,
): Extrapolation<V, T>;
declare function henriciTable<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: HenriciOptions,
): (V | undefined)[][];
declare function hessenberg<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: KrylovOptions<V, T>,
): SolverResult<V>;
declare function hybridPade<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options: HybridOptions,
): VectorRational<V, T>;
declare function installMultivectors(math: MathjsExtensible): void;
declare function isBlade<T>(x: Multivector<T>, options?: MembershipOptions): boolean;
declare function isVersor<T>(x: Multivector<T>, options?: MembershipOptions): boolean;
declare function jordanBlocks(index: 1 | 2): SolvedProblem;
declare function kronecker<V, T>(
  space: VectorSpace<V, T>,
  A1: FactorInput<V, T>,
  A2: FactorInput<V, T>,
): KroneckerOperator<V, T>;
declare function laxCoefficients<T>(
  field: Field<T>,
  sites: Terms<T>,
  options?: StepOption<T>,
): {
  v: T[];
  w: T[];
};
declare function leftDesignant<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<NoInfer<R>>>): R;
declare function levin<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: LevinOptions<T> & OrderOption,
): EpsilonEstimate<T>;
declare function levinTable<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: LevinOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][];
declare function lowRankApproximation<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
  options?: {
    rank?: number;
  },
): {
  matrix: T[][];
  pseudoinverse: T[][];
};
declare function lsmr<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NormalOptions<V, T>,
): SolverResult<V>;
declare function lsqr<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NormalOptions<V, T>,
): SolverResult<V>;
declare function lusternik<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options: {
    readonly ratio: Scalar<T>;
  },
): V[];
declare function matrixFromMathjs<T>(field: Field<T>, value: unknown): T[][];
declare function matrixHenrici<T>(
  field: Field<T>,
  terms: readonly BlockInput<T>[],
  options?: MatrixHenriciOptions,
): MatrixHenrici<T>;
declare function matrixPade<T>(
  field: Field<T>,
  coefficients: readonly BlockInput<T>[],
  options: MatrixPadeOptions,
): MatrixPade<T>;
declare function matrixPadeWalk<T>(
  field: Field<T>,
  coefficients: readonly BlockInput<T>[],
  options: MatrixPadeOptions,
): MatrixPadeWalk<T>;
declare function matrixSpace<T>(field: Field<T>, rows: number, columns: number): MatrixSpace<T>;
declare function mcleodEmbedding<R>(real: RealField<R>, dimension: number): McLeodEmbedding<R>;
declare function mmpe<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: MmpeOptions<V, T>,
): Extrapolation<V, T>;
declare function mpe<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: ExtrapolationOptions,
): Extrapolation<V, T>;
declare function mrne<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NormalOptions<V, T>,
): SolverResult<V>;
declare function nextTime<T>(
  field: Field<T>,
  sites: Terms<T>,
  options?: StepOption<T> & {
    readonly boundary?: Scalar<T>;
  },
): T[];
declare function nonnegativeLeastSquares<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: NonnegativeOptions<V, T>,
): NonnegativeResult<V>;
declare function nonnegativeOptimality<V, T>(
  space: VectorSpace<V, T>,
  problem: NonnegativeProblem<V, T>,
  x: VectorInput<V, T>,
): NonnegativeOptimality<V>;
declare function optimalModulus<V, T>(
  space: VectorSpace<V, T>,
  A: MatrixInput<T>,
  options?: {
    scaling?: 'identity' | 'diagonal';
  },
): {
  omega: T;
  rate: number;
};
declare function orthodir<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: KrylovOptions<V, T>,
): SolverResult<V>;
declare function pade<T>(
  field: Field<T>,
  coefficients: PadeCoefficients<NoInfer<T>>,
  options: PadeOptions,
): PadeApproximant<T>;
declare function padeStaircase<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: {
    offset?: number;
  },
): Staircase<V, T>;
declare function padeTable<T>(
  field: Field<T>,
  coefficients: PadeCoefficients<NoInfer<T>>,
  options?: Partial<PadeOptions>,
): PadeApproximant<T>[][];
declare function parallax(n: number): TestProblem;
declare function phillips(n: number): SolvedProblem;
declare function plotSvg(spec: PlotSpec): string;
declare function polynomialRing<T>(ring: Ring<T>, variable?: string): PolynomialRing<T>;
declare function polynomialRoots<T>(
  field: Field<T>,
  coefficients: readonly Scalar<T>[],
): RootOf<T>[];
declare function prescribedSpectrum(options: SpectrumOptions2): TestProblem;
declare function primeField(modulus: bigint | number): Field<bigint>;
declare function projectionSolve<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: ProjectionSolveOptions<V, T>,
): SolverResult<V>;
declare function qdTable<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: QdOptions,
): QdTable<Multivector<T>>;
declare function randomTrapezoid(options: {
  rows: number;
  columns: number;
  blocks?: number;
  seed?: number;
}): SolvedProblem;
declare const rational: RealField<Fraction>;
declare function reactionDiffusion(
  side: number,
  options?: {
    omega?: number;
  },
): ReactionDiffusion;
declare function readNpy(bytes: Uint8Array): NpyArray;
declare function readSparseMatrix<T>(
  field: Field<T>,
  input: string | Uint8Array,
  options?: TableOptions,
): MatrixData<Datum<T>>;
declare function readTable<T>(
  field: Field<T>,
  input: string | Uint8Array,
  options?: TableOptions,
): TableData<Datum<T>>;
declare function reciprocalSeries<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
): V[];
declare function reflectVector<T>(v: Multivector<T>, normal: Multivector<T>): Multivector<T>;
declare function richardson<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: RichardsonOptions<T> & OrderOption,
): EpsilonEstimate<T>;
declare function richardsonTable<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: RichardsonOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][];
declare function rightDesignant<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<NoInfer<R>>>): R;
declare function rre<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: ExtrapolationOptions,
): Extrapolation<V, T>;
declare function rreTsvd<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  options?: RreTsvdOptions,
): RreTsvdResult<V, T>;
declare function rrgmres<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: KrylovOptions<V, T>,
): SolverResult<V>;
declare function sBetaTable<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options: {
    readonly testVectors: readonly VectorInput<V, T>[];
  },
): (SBetaEntry<V> | undefined)[][];
declare function scalarEpsilon<T>(
  field: Field<T>,
  terms: ArrayLike<Scalar<T>>,
  options?: {
    readonly order?: number;
  },
): EpsilonEstimate<T>;
declare function scalarEpsilonTable<T>(
  field: Field<T>,
  terms: ArrayLike<Scalar<T>>,
  options?: EpsilonOptions,
): EpsilonEntry<T>[][];
declare function scalarFromMathjs<T>(field: Field<T>, value: unknown): T;
declare function scalarQdTable<T>(
  field: Field<T>,
  coefficients: ArrayLike<Scalar<T>>,
  options?: QdOptions,
): QdTable<T>;
declare function seriesPoles<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: SpectrumOptions,
): {
  poles: Pole<RootOf<T>>[];
} & Verdict2;
declare function seriesRing<T>(
  ring: RingWithInverse<T>,
  terms: number,
  variable?: string,
): RingWithInverse<Polynomial<T>>;
declare function shanks<T>(
  field: Field<T>,
  terms: Terms<T>,
  options?: OrderOption,
): EpsilonEstimate<T>;
declare function shaw(n: number): SolvedProblem;
declare function singularStructure<T>(field: Field<T>, A: MatrixInput<T>): SingularStructure<T>;
declare function singularSystem<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
  options?: {
    rankTolerance?: number;
  },
): SingularSystem<V, T>;
declare function skewTridiagonal(n: number): TestProblem;
declare function solve<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options?: SolveOptions<V, T>,
): SolverResult<V>;
declare function solveLeftSystem<R>(
  ring: RingWithInverse<R>,
  a: Matrix<Scalar<NoInfer<R>>>,
  b: readonly Scalar<NoInfer<R>>[],
): R[];
declare function solveRightSystem<R>(
  ring: RingWithInverse<R>,
  a: Matrix<Scalar<NoInfer<R>>>,
  b: readonly Scalar<NoInfer<R>>[],
): R[];
declare function sparseMatrix<T>(field: Field<T>, triplets: Triplets<Scalar<T>>): SparseMatrix<T>;
declare function steffensen<T>(
  field: Field<T>,
  map: (x: T) => Scalar<T>,
  start: Scalar<T>,
  options?: IterationOptions<T>,
): FixedPointResult<T>;
declare function symbolic(variables?: readonly string[], options?: SymbolicOptions): SymbolicField;
declare const testProblems: {
  readonly baart: typeof baart;
  readonly convectionDiffusion: typeof convectionDiffusion;
  readonly deriv2: typeof deriv2;
  readonly foxgood: typeof foxgood;
  readonly gaussianBlur: typeof gaussianBlur;
  readonly heat: typeof heat;
  readonly jordanBlocks: typeof jordanBlocks;
  readonly parallax: typeof parallax;
  readonly phillips: typeof phillips;
  readonly prescribedSpectrum: typeof prescribedSpectrum;
  readonly randomTrapezoid: typeof randomTrapezoid;
  readonly reactionDiffusion: typeof reactionDiffusion;
  readonly shaw: typeof shaw;
  readonly skewTridiagonal: typeof skewTridiagonal;
  readonly ursell: typeof ursell;
  readonly wing: typeof wing;
};
declare function tikhonov<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  options: TikhonovOptions<T>,
): TikhonovResult<V, T>;
declare function tikhonovSmith<V, T>(
  space: VectorSpace<V, T>,
  A: KroneckerOperator<V, T>,
  b: VectorInput<V, T>,
  options: SmithOptions<V, T>,
): SmithResult<V>;
declare function toMathjs<T, Result = unknown>(
  math: MathjsConstructors,
  field: Field<T>,
  value: Nested<Scalar<NoInfer<T>>> | Float64Array,
  options?: ToMathjsOptions,
): Result;
declare function topologicalEpsilon<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: TopologicalOptions<V, T> & {
    readonly order?: number;
  },
): EpsilonEstimate<V>;
declare function topologicalEpsilonTable<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: EpsilonOptions & TopologicalOptions<V, T>,
): EpsilonEntry<V>[][];
declare function tsvd<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  options?: TruncationOptions,
): TsvdResult<V, T>;
declare function uTable<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: QdOptions,
): UTable<V, T>;
declare function unitDenominatorFraction<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: FractionOptions,
): ContinuedFraction<Multivector<T>, Scalar<T>>;
declare function ursell(n: number): TestProblem;
declare function vectorEpsilon<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly VectorInput<V, T>[],
  options?: {
    readonly order?: number;
  },
): EpsilonEstimate<V>;
declare function vectorFromMathjs<T>(field: Field<T>, value: unknown): T[];
declare function vectorOrthogonalPolynomial<V, T>(
  space: VectorSpace<V, T>,
  moments: readonly VectorInput<V, T>[],
  options: {
    degree: number;
    hand?: Hand;
  },
): Multivector<T>[];
declare function verify(declarations: Declarations, claim: Claim, options?: VerifyOptions): Verdict;
declare function viskovatovFraction<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options?: FractionOptions,
): VectorFraction<V, T>;
declare function weightedPseudoInverse<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  z: VectorInput<V, T>,
  options: Pick<DecompositionOptions<V, T>, 'basis'>,
): V;
declare function wing(n: number): SolvedProblem;
declare function writeMatrixMarket<T>(
  field: Field<T>,
  matrix: SparseMatrix<T> | Matrix<Scalar<T>>,
): string;
declare function writeNpy(array: NpyArray): Uint8Array;
