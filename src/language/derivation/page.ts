/** A derivation as a LaTeX document. */
import * as F from '../../notation/index.js';
import type { Context } from '../context.js';
import { printValue, valueFormula } from '../output/formula.js';
import type { Value } from '../values/value.js';
import { definitionsOf } from './display.js';

const PREAMBLE = [
  '\\documentclass{article}',
  '\\usepackage[margin=25mm]{geometry}',
  '\\usepackage{amsmath}',
  '\\allowdisplaybreaks',
  '\\begin{document}',
];

const prose = (text: string): string => F.latexText(text).slice('\\text{'.length, -1);

/** Aligned lines may then run over several pages. */
function displayed(context: Context, x: Value): string {
  const formula = definitionsOf(x) ? undefined : valueFormula(context, x, 'latex');
  const [left, right] =
    formula?.kind === 'operation' && formula.operator === '==' ? formula.operands : [];
  const latex = left
    ? F.toLatex(F.aligned([{ left, relation: '==', right }]))
    : printValue(context, x, 'latex');
  const [, lines] = /^\\begin\{aligned\}([^]*)\\end\{aligned\}$/.exec(latex) ?? [];
  return lines ? `\\begin{align*}${lines}\\end{align*}` : `\\[ ${latex} \\]`;
}

export function latexPage(context: Context, parts: readonly Value[]): string {
  const body = parts.flatMap((x, k) => {
    if (x.kind === 'string')
      return k === 0 ? `\\section*{${prose(x.value)}}` : `\n${prose(x.value)}`;
    const isList =
      x.kind === 'list' && !definitionsOf(x) && x.items.every(({ kind }) => kind === 'statement');
    return (isList ? x.items : [x]).map((y) => displayed(context, y));
  });
  return [...PREAMBLE, ...body, '\\end{document}'].join('\n');
}
