import denominator from './gallery/denominator.dsg?raw';
import eigenvalues from './gallery/eigenvalues.dsg?raw';
import evenPart from './gallery/even-part.dsg?raw';
import gregory from './gallery/gregory.dsg?raw';
import misprint from './gallery/misprint.dsg?raw';
import roberts from './gallery/roberts.dsg?raw';
import rotation from './gallery/rotation.dsg?raw';
import wynn from './gallery/wynn.dsg?raw';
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
  {
    id: 'wynn',
    name: "Derive Wynn's cross rule",
    summary: 'Eliminate the odd columns of the epsilon table, and write the page.',
    formula: '\\tfrac{1}{N - C} + \\tfrac{1}{S - C} = \\tfrac{1}{W - C} + \\tfrac{1}{E - C}',
    script: wynn,
  },
  {
    id: 'roberts',
    name: "Derive Roberts' cross rule",
    summary: 'From the rhombus rule to the error vectors, with nothing commuting.',
    formula: 'q,\\ e \\ \\longmapsto\\ U_{m+1}^{J}',
    script: roberts,
  },
  {
    id: 'even-part',
    name: 'Contract a continued fraction',
    summary: 'The even part follows from three steps of the recurrence.',
    formula: 'A_n = A_{n-1} b_n + A_{n-2} a_n',
    script: evenPart,
  },
];

/** A checkout on Windows may have given the scripts other line endings. */
export const GALLERY = EXAMPLES.map((example) => ({
  ...example,
  script: storable(example.script),
}));
