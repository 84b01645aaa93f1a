import { comparisonTable, convergencePlot } from '../support/index.js';
import type { Solution } from './solve.js';

/** The close-up shows this many evaluations. */
const CLOSE_UP = 60;

export function table(solutions: readonly Solution[]): string {
  return comparisonTable(solutions, {
    'matrix residual': ({ matrixResidual }) => matrixResidual.toExponential(1),
    ρ: ({ spectralRadius }) => spectralRadius?.toFixed(6) ?? '-',
    solution: ({ verdict }) => verdict,
    'error bound': ({ errorBound }) => errorBound?.toExponential(1) ?? '-',
  });
}

/** Says in words which methods did not find the minimal solution. */
export function misses(solutions: readonly Solution[]): string {
  const lines = solutions
    .filter(({ verdict }) => verdict !== 'minimal')
    .map(({ method, verdict }) =>
      verdict === 'not minimal'
        ? `${method} did not find the minimal solution.`
        : `${method} was not shown to have found the minimal solution.`,
    );
  return lines.join('\n') || 'Every method found the minimal solution.';
}

/** The SVG text of each figure, by name. */
export function figures(solutions: readonly Solution[], title: string): Record<string, string> {
  const plot = (evaluations: number, heading: string): string =>
    convergencePlot(
      solutions.map((solution) => {
        const { method, verdict } = solution;
        const history = solution.history.slice(0, evaluations);
        return {
          ...solution,
          method: verdict === 'not minimal' ? `${method}: ${verdict}` : method,
          history,
          historyAt: history.map((_, step) => step + 1),
        };
      }),
      { title: heading, yLabel: '‖G(w) − w‖' },
    );
  return {
    convergence: plot(Infinity, `Transport Riccati equation, ${title}`),
    'close-up': plot(CLOSE_UP, `The first ${CLOSE_UP} evaluations, ${title}`),
  };
}
