/** LaTeX for amsmath and KaTeX. */
import type { Formula } from './formula.js';
import { alignedLines } from './latex-lines.js';
import { latexName, latexText, lookalikes } from './latex-names.js';
import { RULES, environment, functionName, group, times } from './latex-rules.js';
import { LEVEL, listed, print, type Notation } from './print.js';

export interface LatexOptions {
  /** Names that are not to be confused with those of the formula, such as x1 beside x_1. */
  readonly declared?: readonly string[];
  /** Small fractions, thin spaces and vectors as rows, as suit the inside of a continued fraction. */
  readonly compact?: boolean;
}

export function toLatex(formula: Formula, { declared = [], compact }: LatexOptions = {}): string {
  const names = new Set(declared);
  let literal = new Set<string>();
  const notation: Notation = {
    name: 'LaTeX',
    numeral: ({ mantissa, exponent, denominator }) => {
      if (denominator)
        return [`\\${compact ? 't' : ''}frac{${mantissa}}{${denominator}}`, LEVEL.product];
      return exponent ? [`${mantissa} \\times 10^{${exponent}}`, LEVEL.product] : mantissa;
    },
    symbol: ({ role, name }, indices) => {
      names.add(name);
      if (role === 'blade') return `e_{${name.slice(1).replaceAll('_', ',')}}`;
      if (!literal.has(name)) return latexName(name, indices);
      return latexText(name) + (indices.length > 0 ? `_{${indices.join(',')}}` : '');
    },
    call: (name, operands) =>
      name === 'sqrt'
        ? `\\sqrt{${listed(operands)}}`
        : functionName(name) + group(listed(operands)),
    string: latexText,
    group,
    spelt: ({ text, meaning, latex }) => latex ?? (meaning ? undefined : latexText(text)),
    aligned: (lines) => alignedLines(notation, lines),
    rules: compact ? { ...RULES, product: times('\\,'), vector: (x) => group(listed(x)) } : RULES,
  };
  const latex = print(notation, formula);
  literal = lookalikes(names);
  return literal.size === 0 ? latex : print(notation, formula);
}

const heading = (text: string): string =>
  /^[A-Za-z]_?\d+$/.test(text) ? latexName(text) : latexText(text);

/** Rows of cells that are LaTeX already. A heading such as q1 is set as q₁. */
export function latexTable(
  rows: readonly (readonly string[])[],
  header?: readonly string[],
): string {
  const width = rows.reduce((most, row) => Math.max(most, row.length), header?.length ?? 1);
  const lines = rows.map((row) => row.join(' & '));
  if (header) lines.splice(0, 1, header.map(heading).join(' & '), `\\hline ${lines[0] ?? ''}`);
  return environment('array', lines, 'r'.repeat(width));
}
