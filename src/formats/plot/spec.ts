import type { Complex } from '../../fields/complex.js';

interface Frame {
  readonly title?: string;
  /** In pixels. */
  readonly width?: number;
  readonly height?: number;
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** A size of at least 0. One outside the range of floats is given as text, such as '2.5e-400'. */
export type Magnitude = number | string | null;

export interface PlotSeries {
  readonly name: string;
  /** Errors or residuals. A zero is marked at the foot of the plot; NaN, ∞ or null is a gap. */
  readonly values: ArrayLike<Magnitude>;
  /** The abscissas. The default is 0, 1, 2, ... */
  readonly x?: ArrayLike<number>;
}

/** Curves on a logarithmic axis. */
export interface ConvergencePlot extends Frame {
  readonly kind: 'convergence';
  readonly series: readonly PlotSeries[];
  /** Whether the zeros are exact, and not the work of rounding. */
  readonly exact?: boolean;
}

export interface GraphCurve {
  readonly name: string;
  readonly x: ArrayLike<number>;
  /** Null or NaN is a gap. */
  readonly y: ArrayLike<number | null>;
  /** Each is marked by a dotted vertical line. */
  readonly poles?: readonly number[];
}

/** Curves on linear axes. */
export interface GraphPlot extends Frame {
  readonly kind: 'graph';
  readonly curves: readonly GraphCurve[];
  /** The default holds every point. */
  readonly yRange?: readonly [low: number, high: number];
}

/** Poles (×) and zeros (○) in the complex plane, with the unit circle. */
export interface PolesPlot extends Frame {
  readonly kind: 'poles';
  readonly poles: readonly Complex<number>[];
  readonly zeros?: readonly Complex<number>[];
  /** The points are in units of 10 to this power. */
  readonly unitExponent?: number;
}

/** A Padé or epsilon table, each cell coloured by its correct digits, -log10 of its error. */
export interface AccuracyPlot extends Frame {
  readonly kind: 'accuracy';
  /** By rows, which may differ in length. Null or NaN is an entry that does not exist. */
  readonly errors: readonly (readonly Magnitude[])[];
  /** Whether the zeros are exact, and not the work of rounding. */
  readonly exact?: boolean;
  /** The columns are numbered 0, columnStep, 2 columnStep, ... */
  readonly columnStep?: number;
}

export interface DrawnObject {
  readonly kind: 'vector' | 'bivector' | 'trivector' | 'rotor';
  readonly label?: string;
  /**
   * Those of e1, e2, e3; of e12, e13, e23; of e123; or of 1, e12, e13, e23. In the plane, those
   * with an index 3 are left out.
   */
  readonly coefficients: readonly number[];
}

/** Blades of Cl(2) or Cl(3). At most one object is a rotor R; each vector v is then drawn with R v R⁻¹. */
export interface Drawing extends Omit<Frame, 'xLabel' | 'yLabel'> {
  readonly kind: 'drawing';
  readonly dimension: 2 | 3;
  readonly objects: readonly DrawnObject[];
  /** Lengths are in units of 10 to this power. */
  readonly unitExponent?: number;
}

/** A picture as plain data, which can leave a worker. `plotSvg` of 'designant/plot' draws it. */
export type PlotSpec = GraphPlot | ConvergencePlot | PolesPlot | AccuracyPlot | Drawing;
