/** A graph of terms as a list of definitions: a part that is used twice, or is long, gets a name. */
import { designant, solveLeftSystem } from '../../clifford/designant.js';
import * as T from '../../terms/build.js';
import { sortOf } from '../../terms/sorts.js';
import { declareSymbol, isPlainlyVector, type Node, type Term } from '../../terms/term.js';
import { declarationsOf, isAtom, nodesOf, rewriter } from '../../terms/walk.js';
import { type Work } from '../work.js';
import { Recorder } from './record.js';
import { groupings, type Grouping } from './shared.js';

/** In nodes. A shorter part is written out each time, and a longer one is named even if used once. */
const SHORTEST_NAMED = 4;
const LONGEST_UNNAMED = 24;
const STEMS = { scalar: ['t', 's', 'alpha', 'beta'], other: ['v', 'w', 'u', 'y'] };

export interface Listing {
  /** Each uses only the symbols and the names before it. */
  readonly definitions: readonly (readonly [name: Term, value: Term])[];
  /** The roots, in those names. */
  readonly results: readonly Term[];
}

/** Designants and inverse matrices by elimination, whose pivots must then have inverses. */
function inWords(roots: readonly Term[], work: Work): Term[] {
  const hasMatrices = nodesOf(roots).some(({ kind }) => kind === 'matrix');
  if (!hasMatrices) return [...roots];
  const { field } = new Recorder(roots, work, true);
  return roots.map(
    rewriter((x, map) => {
      if (x.kind !== 'designant' && x.kind !== 'inverseEntry') return undefined;
      const rows = T.rowsOf(x).map((row) => row.map((entry) => map(entry)));
      if (x.kind === 'designant') return designant<Term>(field, rows);
      const column = rows.map((_, k) => (k === x.column ? T.ONE : T.ZERO));
      return solveLeftSystem<Term>(field, rows, column)[x.row];
    }),
  );
}

/** Sums and inverses of vectors are vectors, and so is a word of them that reads the same backwards. */
function isVector(x: Term): boolean {
  const args = x.args as readonly Term[];
  if (x.kind === 'sum' || x.kind === 'inverse') return args.every(isVector);
  if (x.kind !== 'product') return isPlainlyVector(x);
  const word = args.filter((y) => !y.isScalar);
  return word.length % 2 === 1 && word.every((y, k) => y === word.at(-1 - k) && isVector(y));
}

/** <x e⁻¹> for a symbol x and a basis blade e. */
function isCoordinate(x: Node): boolean {
  if (x.kind !== 'grade') return false;
  const [a, b, ...rest] = T.factorsOf(T.splitCoefficient(x.args[0])[1]);
  return a?.kind === 'symbol' && (!b || b.kind === 'basisBlade') && rest.length === 0;
}

/** The first stem of which no numbered name is taken. */
function stemFor(choices: readonly string[], taken: readonly string[]): string {
  const isFree = (stem: string): boolean =>
    !taken.some((name) => name.replace(/_?\d+$/, '') === stem);
  let stem = choices.find(isFree) ?? choices[0];
  while (!isFree(stem)) stem += choices[0];
  return stem;
}

/** No name is like one of `taken`, or of the symbols. */
export function nameParts(given: readonly Term[], taken: readonly string[], work: Work): Listing {
  const roots = inWords(given, work);
  const used = [...taken, ...declarationsOf(roots).map(({ name }) => name)];
  const stems = { scalar: stemFor(STEMS.scalar, used), other: stemFor(STEMS.other, used) };
  // A part of a sum of symbolic length may hold its index, and a branch need not have a value.
  const isWhole = (x: Node): boolean => x.kind === 'if' || isCoordinate(x) || isAtom(x);
  const groupingOf = groupings(nodesOf(roots, (x) => !isWhole(x)));
  const uses = new Map<Node, number>();
  const order: [Term, Grouping][] = [];
  const visit = (x: Term): void => {
    uses.set(x, (uses.get(x) ?? 0) + 1);
    if (uses.get(x)! > 1) return;
    work.budget.spend(20);
    const grouping = isWhole(x) ? { parts: [], build: () => x } : groupingOf(x);
    for (const part of grouping.parts) visit(part as Term);
    order.push([x, grouping]);
  };
  roots.forEach(visit);

  const definitions: [Term, Term][] = [];
  const counts = { scalar: 0, other: 0 };
  const [forms, sizes] = [new Map<Node, Term>(), new Map<Node, number>()];
  for (const [x, { parts, build }] of order) {
    const form = build(parts.map((part) => forms.get(part)!));
    const size = parts.reduce((total, part) => total + sizes.get(part)!, 1);
    const isShared = uses.get(x)! > 1 && (size >= SHORTEST_NAMED || (x.kind === 'sum' && size > 2));
    const isLong = size > LONGEST_UNNAMED && !(roots.length === 1 && x === roots[0]);
    const sort = !form.isScalar && isVector(form) ? 'vector' : sortOf(form);
    const kind = sort === 'scalar' ? 'scalar' : 'other';
    const name =
      (isShared || isLong) &&
      !x.isArithmetic &&
      T.symbol(declareSymbol(`${stems[kind]}${++counts[kind]}`, sort));
    if (name) definitions.push([name, form]);
    forms.set(x, name || form);
    sizes.set(x, name ? 1 : size);
  }
  return { definitions, results: roots.map((x) => forms.get(x)!) };
}
