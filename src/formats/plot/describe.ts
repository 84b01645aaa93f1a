import { counted } from '../../core/checks.js';
import type { DrawnObject, PlotSpec } from './spec.js';

const NOUNS: Record<DrawnObject['kind'], string> = {
  vector: 'vector',
  bivector: 'oriented area',
  trivector: 'oriented volume',
  rotor: 'rotation',
};

function contents(spec: PlotSpec): string {
  switch (spec.kind) {
    case 'graph':
      return `a plot of ${counted(spec.curves.length, 'curve')}`;
    case 'convergence':
      return `a plot of ${counted(spec.series.length, 'convergence curve')}`;
    case 'poles': {
      const zeros = spec.zeros ? ` and ${counted(spec.zeros.length, 'zero')}` : '';
      return `a plot of ${counted(spec.poles.length, 'pole')}${zeros}`;
    }
    case 'accuracy':
      return `a map of accuracy with ${counted(spec.errors.length, 'row')}`;
    case 'drawing': {
      const parts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
        const count = spec.objects.filter((object) => object.kind === kind).length;
        return count > 0 ? counted(count, noun) : [];
      });
      return `a drawing in Cl(${spec.dimension}) of ${parts.join(', ').replace(/, (?!.*,)/, ' and ')}`;
    }
  }
}

/** What a picture shows, on one line: for a terminal, and for a screen reader. */
export function describePlot(spec: PlotSpec): string {
  const title = String(spec.title ?? '').replace(/[\p{Cc}\s]+/gu, ' ');
  return contents(spec) + (title ? ` (${title})` : '');
}
