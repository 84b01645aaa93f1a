/** Values in the place of symbols. */
import { InputError } from '../core/errors.js';
import * as T from '../terms/build.js';
import { formatNode } from '../terms/format.js';
import { isInteger } from '../terms/sorts.js';
import { hasGrade, is } from '../terms/statements.js';
import { isPlainlyVector, type Declaration, type Statement, type Term } from '../terms/term.js';
import { declarationsOf, rewriter, substitute, type Rewriter } from '../terms/walk.js';
import { holds } from './normal/simplify.js';
import { isClosed, proofOf, type Work } from './work.js';

const PROOF_SECONDS = 2;

/** Whether x is known to be of the symbol's sort, on which a formula in that symbol may rest. */
export function suits(x: Term, { sort, grade }: Declaration, work: Work): boolean {
  if (sort === 'integer') return isInteger(x);
  if (
    x === T.ZERO ||
    (sort === 'scalar' && x.isScalar) ||
    (sort === 'vector' && isPlainlyVector(x))
  )
    return true;
  const k = sort === 'scalar' ? T.ZERO : sort === 'vector' ? T.ONE : grade;
  const demands: Statement[] = k?.kind === 'number' ? [hasGrade(x, k)] : [];
  if (sort === 'blade' || sort === 'versor') demands.push(is(x, sort));
  return demands.every((demand) =>
    isClosed(demand) && demand.kind !== 'is'
      ? holds(demand, work)
      : proofOf(demand, [], work, PROOF_SECONDS),
  );
}

export function sortName({ sort, grade }: Declaration): string {
  const name = sort === 'integer' ? 'an integer' : `a ${sort}`;
  return grade ? `${name} of grade ${formatNode(grade)}` : name;
}

/** The value of a symbol, or of an entry of a sequence at these indices; undefined if it stays. */
export type Assignment = (
  declaration: Declaration,
  indices: readonly Term[],
  written: Term,
) => Term | undefined;

/** All symbols are replaced at once. A recurrence whose indices become numbers is worked out. */
export function substitution(
  values: Assignment,
  changed: readonly Declaration[],
  work: Work,
): Rewriter {
  return rewriter((x, map) => {
    if (x.kind !== 'symbol') return undefined;
    work.budget.spend(20);
    const { declaration } = x;
    const [given, indices] = [x.args as readonly Term[], (x.args as readonly Term[]).map(map)];
    if (declaration.recurrence) {
      const { parameters, body } = declaration.recurrence;
      const isKnown = (k: number): boolean => !parameters[k].isArithmetic || isClosed(indices[k]);
      const at = (k: number): Term => (parameters[k].isArithmetic ? indices[k] : given[k]);
      if (parameters.every((_, k) => isKnown(k)))
        return map(substitute(body, new Map(parameters.map((p, k) => [p, at(k)]))));
      const inside = declarationsOf([T.symbol(declaration)]).find((d) => changed.includes(d));
      if (inside)
        throw new InputError(
          `${inside.name} is inside the recurrence ${formatNode(x)}; give its index a value too`,
        );
      return undefined;
    }
    const value = values(declaration, indices, x);
    if (!value || suits(value, declaration, work)) return value;
    throw new InputError(
      `${formatNode(x)} stands for ${sortName(declaration)}, and ${formatNode(value).slice(0, 200)} is not known to be one`,
    );
  });
}
