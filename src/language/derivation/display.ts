/** How the results of derivations print. */
import { LimitError } from '../../core/errors.js';
import * as F from '../../notation/index.js';
import type { Formula } from '../../notation/index.js';
import * as T from '../../terms/build.js';
import { printedSize, statementFormula, termFormula } from '../../terms/format.js';
import { isStatement, type Node, type Term } from '../../terms/term.js';
import { isAtom, nodesOf } from '../../terms/walk.js';
import type { Globals } from '../definitions.js';
import { SPARE_VARIABLE } from '../syntax.js';
import { Z } from '../theorems/terms.js';
import type { Geometry } from '../values/geometry.js';
import type { Value } from '../values/value.js';

/** In nodes. A graph of a hundred can print as billions. */
const LONGEST_PRINTED = 1_000_000;

const coordinates = new WeakMap<Term, Formula>();

export function labelCoordinate(x: Term, name: string): Term {
  coordinates.set(x, F.symbol(name));
  return x;
}

/** The scalar x, if this is 1/x. */
function divisorOf(x: Term): Term | undefined {
  if (!x.isScalar) return undefined;
  if (x.kind === 'inverse') return x.args[0];
  const [base, n] = x.args as readonly Term[];
  return x.kind === 'power' && base.kind === 'inverse' ? T.power(base.args[0], n) : undefined;
}

/** As other values print: scalars divide with a stroke, and the blades of an algebra have their names. */
export function resultFormula(root: Node, geometry: Geometry | undefined, taken: Globals): Formula {
  if (printedSize(root) > LONGEST_PRINTED)
    throw new LimitError(
      'this formula is too long to print in full; compact(x) gives it in named parts',
    );
  const labels = new Map<Term, Formula>();
  // Each call copies the labels that it is given, so it gets only those of the parts.
  const formula = (x: Term): Formula => {
    if (!labels.has(x)) labels.set(x, spell(x));
    return labels.get(x)!;
  };
  const spell = (x: Term): Formula => {
    if (x === Z && taken.has('z')) return F.symbol(SPARE_VARIABLE);
    if (x === T.IMAGINARY_UNIT && taken.has('i'))
      return { kind: 'spelt', text: '1i', meaning: F.IMAGINARY_UNIT };
    if (coordinates.has(x)) return coordinates.get(x)!;
    if (x.kind === 'basisBlade' && geometry) {
      const name = `e${x.indices.join(geometry.dimension > 9 ? '_' : '')}`;
      return { kind: 'name', role: 'blade', name, indices: x.indices.map(F.integer) };
    }
    const [c, rest] = T.splitCoefficient(x);
    if (rest === T.PI && c.d > 1n)
      return F.quotient(termFormula(T.scale(c.mul(c.d), rest)), F.integer(c.d));
    if (x.kind === 'sum' && x.args.length === 1 && c.n > 1n && c.d === 1n && divisorOf(rest))
      return F.quotient(termFormula(T.number(c)), formula(divisorOf(rest)!));
    const factors = T.factorsOf(x);
    const below = factors.flatMap((y) => divisorOf(y) ?? []);
    if (below.length > 0) {
      const above = factors.filter((y) => !divisorOf(y));
      return F.quotient(F.product(above.map(formula)), F.product(below.map(formula)));
    }
    const isPower = x.kind === 'power' && x.args[0].kind === 'inverse';
    const parts =
      x.kind === 'if' || Boolean(isAtom(x))
        ? []
        : ((isPower ? x.args[0] : x).args as readonly Term[]);
    const entries = parts.flatMap((y) => (y.kind === 'matrix' ? (y.args as readonly Term[]) : y));
    return termFormula(x, new Map(entries.map((y) => [y, formula(y)])));
  };
  if (!isStatement(root)) return formula(root);
  for (const x of nodesOf([root], isStatement))
    if (!isStatement(x) && x.kind !== 'matrix') formula(x);
  return statementFormula(root, labels);
}

/** What `compact` gives prints as definitions, and is otherwise the value itself. */
export interface Definitions {
  readonly parts: readonly (readonly [name: Value, value: Value])[];
  /** The value in those names. */
  readonly result: Value;
  /** With a name, the last line is a definition too. */
  readonly name?: string;
  /** What LaTeX calls a result without a name. */
  readonly title: string;
}

const listings = new WeakMap<Value, Definitions>();

export function listed(value: Value, definitions: Definitions): Value {
  const copy = { ...value };
  listings.set(copy, definitions);
  return copy;
}

export const definitionsOf = (value: Value): Definitions | undefined => listings.get(value);
