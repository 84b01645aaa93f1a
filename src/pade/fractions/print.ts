import { joinSigned, needsBrackets } from '../../core/text.js';
import type { Polynomial } from '../../polynomial/polynomial.js';

/** A polynomial whose coefficients are already text; undefined stands for zero. */
export type TextPolynomial = Polynomial<string | undefined>;

/** head + a_1 / (b_1 + a_2 / (b_2 + ...)), each division being on the right. */
export interface FractionText {
  readonly head: TextPolynomial;
  readonly terms: readonly { numerator: TextPolynomial; denominator: TextPolynomial }[];
}

interface Style {
  readonly power: (n: number) => string;
  readonly times: string;
  readonly bracket: (text: string) => string;
}

const TEXT: Style = { power: (n) => `z^${n}`, times: '*', bracket: (text) => `(${text})` };
const LATEX: Style = {
  power: (n) => `z^{${n}}`,
  times: '\\,',
  bracket: (text) => `\\left(${text}\\right)`,
};

function monomials(style: Style, p: TextPolynomial): string[] {
  return p.flatMap((text, n) => {
    if (text === undefined || n === 0) return text ?? [];
    const power = n === 1 ? 'z' : style.power(n);
    if (text === '1' || text === '-1') return text.replace('1', power);
    return `${needsBrackets(text) ? style.bracket(text) : text}${style.times}${power}`;
  });
}

function print(
  style: Style,
  { head, terms }: FractionText,
  divide: (numerator: string, denominator: string) => string,
): string {
  const tail = terms.reduceRight<string[]>((rest, { numerator, denominator }) => {
    const top = joinSigned(monomials(style, numerator));
    const bottom = joinSigned([...monomials(style, denominator), ...rest]);
    const isNegated = top.startsWith('-') && !needsBrackets(top);
    return [isNegated ? `-${divide(top.slice(1), bottom)}` : divide(top, bottom)];
  }, []);
  return joinSigned([...monomials(style, head), ...tail]);
}

export function fractionToText(fraction: FractionText): string {
  return print(TEXT, fraction, (top, bottom) => {
    const quotient = needsBrackets(top) ? `(${top})` : top;
    return bottom === '1' && !needsBrackets(top) ? top : `${quotient}/(${bottom})`;
  });
}

export function fractionToLatex(fraction: FractionText): string {
  return print(LATEX, fraction, (top, bottom) => `\\cfrac{${top}}{${bottom}}`);
}

/** LaTeX for the text of a number or a multivector. Any other character is shown as itself. */
export function elementToLatex(text: string): string {
  return text
    .replace(/\be([\d_]+)|[\\{}$&#%_~]/g, (match, indices?: string) => {
      if (indices) return `e_{${indices.replaceAll('_', ',')}}`;
      return match === '\\' ? '\\backslash ' : match === '~' ? '\\sim ' : `\\${match}`;
    })
    .replace(/\^(-?\d+)/g, '^{$1}')
    .replace(/(\d)e\+?(-?\d+)/g, '$1\\cdot 10^{$2}')
    .replace(/(?<![\w.])(\d+)\/(\d+)(?![\d.^])/g, '\\tfrac{$1}{$2}')
    .replaceAll('·', '\\cdot ')
    .replaceAll('∧', '\\wedge ')
    .replaceAll('*', '\\,');
}
