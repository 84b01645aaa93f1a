/** The statements `verify`, `explain`, `lemma` and `assume`. */
import { InputError } from '../../core/errors.js';
import type { OutputFormat } from '../../formats/output/format-value.js';
import type { Knowledge } from '../../prover/knowledge.js';
import { DEFAULT_SECONDS } from '../../prover/time-limit.js';
import type { Verdict } from '../../prover/types.js';
import type { Context } from '../context.js';
import { renderVerdict } from '../output/verdict.js';
import { geometryNamed, numericValue, prepare } from '../prepare.js';
import type { ClaimSyntax, Syntax } from '../syntax.js';
import type { Geometry } from '../values/geometry.js';
import { aNumber } from '../values/read.js';
import { hypothesesOf, wholeOf } from './conjecture.js';
import { verifyRequest } from './engines.js';
import { suggestionsFor } from './repair/suggest.js';

export interface ProofWishes {
  readonly evidence?: boolean;
  readonly suggestions?: boolean;
}

/** `in Cl(3)` ties a claim to that algebra, and gives its blades their meaning. */
function tied({ algebra }: ClaimSyntax, context: Context): { context: Context; tie?: Geometry } {
  const tie = algebra ? geometryNamed(algebra, context) : undefined;
  return { context: tie ? { ...context, geometry: tie } : context, tie };
}

export function assumeStatement(
  { claim }: Syntax<'assume'>,
  knowledge: Knowledge,
  outer: Context,
): Knowledge {
  const { context, tie } = tied(claim, outer);
  return knowledge.assume(
    ...hypothesesOf(claim, prepare(wholeOf(claim), context).recipe, context, tie),
  );
}

export function verifyStatement(
  { claim, seconds, lemma, explains }: Syntax<'verify'>,
  knowledge: Knowledge,
  outer: Context,
  wishes: ProofWishes,
): { verdict: Verdict; knowledge: Knowledge; print: (format: OutputFormat) => string } {
  const timeLimit = seconds ? aNumber(numericValue(seconds, outer)) : DEFAULT_SECONDS;
  if (!(timeLimit > 0 && timeLimit < Infinity))
    throw new InputError('the time limit must be a positive number of seconds');
  const options = { ...wishes, timeLimit, explain: explains };
  const request = { claim, knowledge, options, ...tied(claim, outer) };
  const { verdict: found, keep } = verifyRequest(request);
  const verdict =
    found.verdict === 'refuted' && wishes.suggestions !== false
      ? { ...found, ...suggestionsFor(request, found.counterexample) }
      : found;
  const kept = lemma === undefined ? knowledge : keep(lemma);
  if (lemma !== undefined && kept === knowledge)
    outer.note(
      verdict.verdict === 'proved'
        ? `warning: ${lemma} cannot serve later claims, since it is more than a formula in its symbols`
        : `${lemma} is not kept, since it was not proved`,
    );
  return { verdict, knowledge: kept, print: (format) => renderVerdict(verdict, format) };
}
