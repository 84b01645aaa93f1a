/** Moves reversion and the main involution inwards, until they stand only before letters. */
import { entryOf } from '../../../core/memory.js';
import { designant, integerOf, inverseMatrix, involute, neg } from '../../../terms/build.js';
import { product, reverse, rowsOf } from '../../../terms/build.js';
import type { Term } from '../../../terms/term.js';
import { isAtom, rebuild, rewriter } from '../../../terms/walk.js';
import { signsOf } from './typing/grades.js';
import type { Type } from './typing/type.js';

/**
 * A map of terms that keeps their values. `typeOf` is asked about letters alone, and what it says is
 * taken to need no facts: ~v = v for a vector, and so on by grade.
 */
export function involutionsInwards(typeOf: (letter: Term) => Type): (x: Term) => Term {
  const images = { reverse: new Map<Term, Term>(), involute: new Map<Term, Term>() };

  /** The image of a term whose own involutions have been moved. */
  const image = (kind: 'reverse' | 'involute', x: Term): Term =>
    x.isScalar ? x : entryOf(images[kind], x, () => compute(kind, x));

  const compute = (kind: 'reverse' | 'involute', x: Term): Term => {
    const args: readonly Term[] = x.args;
    const of = (part: Term): Term => image(kind, part);
    const flips = kind === 'reverse';
    if (x.kind === 'sum' || x.kind === 'inverse') return rebuild(x, args.map(of));
    if (x.kind === 'product') return product((flips ? args.toReversed() : args).map(of));
    if (x.kind === 'power' && integerOf(args[1]) !== undefined)
      return rebuild(x, [of(args[0]), args[1]]);
    if (x.kind === 'designant' || x.kind === 'inverseEntry') {
      const rows = rowsOf(x).map((row, i, all) => row.map((y, j) => of(flips ? all[j][i] : y)));
      if (x.kind === 'designant') return designant(rows);
      return flips ? inverseMatrix(rows)[x.column][x.row] : inverseMatrix(rows)[x.row][x.column];
    }
    if (x.kind === kind) return args[0];
    if (x.kind === 'reverse') return image('reverse', of(args[0]));
    const sign = signsOf(typeOf(x).grades)[flips ? 0 : 1];
    if (sign !== 0) return sign > 0 ? x : neg(x);
    return flips ? reverse(x) : involute(x);
  };

  return rewriter((node, map) => {
    if (node.kind === 'reverse' || node.kind === 'involute')
      return image(node.kind, map(node.args[0]));
    return isAtom(node) ? node : undefined;
  });
}
