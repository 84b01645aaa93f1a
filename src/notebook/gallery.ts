import denominator from './gallery/denominator.dsg?raw';
import eigenvalues from './gallery/eigenvalues.dsg?raw';
import gregory from './gallery/gregory.dsg?raw';
import misprint from './gallery/misprint.dsg?raw';
import rotation from './gallery/rotation.dsg?raw';
import { storable } from './script.js';
import type { Draft } from './storage/browser-notebooks.js';

export interface Example extends Draft {
  readonly id: string;
  readonly summary: string;
  /** LaTeX for its card. */
  readonly formula: string;
}

const EXAMPLES: readonly Example[] = [
  {
    id: 'misprint',
    name: 'Find a published misprint',
    summary: 'Refute a cross rule as it was printed, then prove it in every dimension.',
    formula: 'S \\overset{?}{=} E + C\\,(N^{-1} - W^{-1})\\,C',
    script: misprint,
  },
  {
    id: 'denominator',
    name: 'An exact denominator',
    summary: 'Padé approximants of a vector series, in symbols and in rationals.',
    formula: '\\mathbf f(z) - \\frac{\\mathbf P(z)}{Q(z)} = O(z^{l+m+1})',
    script: denominator,
  },
  {
    id: 'eigenvalues',
    name: 'Eigenvalues from power iterates',
    summary: 'Six iterates give the whole spectrum, with its complex pair.',
    formula: 'x,\\ Ax,\\ A^2x,\\ \\ldots \\ \\longmapsto\\ \\lambda_k',
    script: eigenvalues,
  },
  {
    id: 'gregory',
    name: "Pi from Gregory's series",
    summary: 'The epsilon algorithm draws fifteen digits from twenty-one terms.',
    formula: '\\frac{\\pi}{4} = 1 - \\frac13 + \\frac15 - \\frac17 + \\cdots',
    script: gregory,
  },
  {
    id: 'rotation',
    name: 'A rotation',
    summary: 'Two reflections make a rotor. See it, and prove that it keeps lengths.',
    formula: 'v \\ \\longmapsto\\ R\\,v\\,R^{-1}',
    script: rotation,
  },
];

/** A checkout on Windows may have given the scripts other line endings. */
export const GALLERY = EXAMPLES.map((example) => ({
  ...example,
  script: storable(example.script),
}));
