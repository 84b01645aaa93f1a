import type { Formula } from './formula.js';
import { toLatex, type LatexOptions } from './latex.js';
import { toSystem, type System } from './systems.js';
import { toText } from './text.js';

export * from './elements.js';
export * from './formula.js';
export { latexText } from './latex-names.js';
export { latexTable, toLatex } from './latex.js';
export { quoted, toText } from './text.js';

export type FormulaFormat = 'text' | 'latex' | System;

export function printFormula(
  formula: Formula,
  format: FormulaFormat,
  options?: LatexOptions,
): string {
  if (format === 'text') return toText(formula);
  return format === 'latex' ? toLatex(formula, options) : toSystem(formula, format);
}
