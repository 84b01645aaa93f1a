/**
 * A rational expression as one unknown of a square linear system, whose coefficients are scalars and
 * scalar multiples of letters. Unknown 0 is 1. Each further unknown is a part of the expression times
 * an earlier unknown; for an inverse x⁻¹ y it is the solution of x t = y, and for a designant the
 * solution of a block of equations. So wherever the inverses exist the system has one solution.
 *
 * evidence/gp.ts repeats this construction, step for step.
 */
import { LimitError } from '../../../../core/errors.js';
import { entryOf } from '../../../../core/memory.js';
import { ONE, integerOf, mul, neg, number, rowsOf } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import type { Definitions } from '../definitions.js';

/** A longer form gets an unknown of its own. */
export const LONGEST_FORM = 4;

/** The involutions that act on a part: a sum of these. */
const REVERSED = 1;
const INVOLUTED = 2;

/** coefficient · letter · unknown. The letter '' is 1. */
export interface Entry {
  readonly coefficient: Term;
  readonly letter: string;
  readonly unknown: number;
}

type Form = readonly Entry[];

export interface Pencil {
  /** The first row sums to 1, and the others to 0. */
  readonly rows: readonly Form[];
  /** The unknown that equals the expression. */
  readonly output: number;
}

/** How the parts that are not sums, products, powers, inverses or involutions are read. */
export interface Reading {
  readonly definitions: Definitions;
  /** Two such parts are the same letter, or the same scalar, if this gives the same term. */
  readonly identity: (x: Term) => Term;
  /** What reversion and the main involution multiply a letter by, or 0 if they give a new letter. */
  readonly signs: (letter: Term) => readonly [number, number];
}

export class TooLarge extends LimitError {}

const plain = (unknown: number): Form => [{ coefficient: ONE, letter: '', unknown }];
const MINUS_ONE = neg(ONE);

function scaled(c: Term, form: Form): Form {
  const times = (d: Term): Term => (d === ONE ? c : d === c && c === MINUS_ONE ? ONE : mul(c, d));
  return c === ONE
    ? form
    : form.map((entry) => ({ ...entry, coefficient: times(entry.coefficient) }));
}

/** The pencil of left − right. Throws TooLarge past `limit` unknowns. */
export function pencilOf(left: Term, right: Term, reading: Reading, limit: number): Pencil {
  const rows: Form[] = [plain(0)];
  const forms = new Map<string, Form>();
  const unknowns = new Map<string, number>();

  const reserve = (count: number): number => {
    if (rows.length + count > limit) throw new TooLarge();
    return rows.push(...Array<Form>(count).fill([])) - count;
  };
  const named = (form: Form): number => {
    const unknown = reserve(1);
    rows[unknown] = [...form, ...scaled(MINUS_ONE, plain(unknown))];
    return unknown;
  };

  const unknownOf = (x: Term, acts: number, y: number): number =>
    entryOf(unknowns, `${x.id} ${acts} ${y}`, () => named(times(x, acts, y)));

  /** The form of x y, with the involutions `acts` on x. */
  const times = (x: Term, acts: number, y: number): Form =>
    entryOf(forms, `${x.id} ${acts} ${y}`, () => {
      const form = expand(x, acts, y);
      return form.length > LONGEST_FORM ? plain(named(form)) : form;
    });

  const productTimes = (factors: readonly Term[], acts: number, y: number): Form => {
    const scalars = factors.filter((x) => x.isScalar);
    const others = factors.filter((x) => !x.isScalar);
    const [outermost, ...inner] = acts & REVERSED ? others.toReversed() : others;
    const unknown = inner.reduceRight((t, x) => unknownOf(x, acts, t), y);
    return scaled(
      scalars.length > 1 ? mul(...scalars) : (scalars[0] ?? ONE),
      times(outermost, acts, unknown),
    );
  };

  /** The first of the unknowns t with Σ block[i][j] t[j] = sides(i). */
  const solved = (block: Term[][], acts: number, sides: (i: number) => Form): number => {
    const first = reserve(block.length);
    block.forEach((row, i) => {
      const form = row.flatMap((x, j) => times(x, acts, first + j));
      rows[first + i] = [...form, ...scaled(MINUS_ONE, sides(i))];
    });
    return first;
  };

  const blockOf = (x: Term, acts: number): Term[][] =>
    rowsOf(x).map((row, i, all) => (acts & REVERSED ? row.map((_, j) => all[j][i]) : row));

  const letterTimes = (x: Term, acts: number, y: number): Form => {
    const [reversal, involution] = reading.signs(x);
    const sign = (acts & REVERSED ? reversal || 1 : 1) * (acts & INVOLUTED ? involution || 1 : 1);
    const rest = acts & ((reversal ? 0 : REVERSED) | (involution ? 0 : INVOLUTED));
    const coefficient = sign > 0 ? ONE : MINUS_ONE;
    const definition = reading.definitions.get(x);
    if (definition) return scaled(coefficient, times(definition.value, rest, y));
    return [{ coefficient, letter: `${reading.identity(x).id} ${rest}`, unknown: y }];
  };

  const expand = (x: Term, acts: number, y: number): Form => {
    const args: readonly Term[] = x.args;
    if (x.isScalar) return scaled(x, plain(y));
    switch (x.kind) {
      case 'sum':
        return args.flatMap((term, k) => scaled(number(x.coefficients[k]), times(term, acts, y)));
      case 'product':
        return productTimes(args, acts, y);
      case 'power': {
        const exponent = integerOf(args[1]);
        if (exponent === undefined) break;
        if (exponent > limit) throw new TooLarge();
        return productTimes(Array<Term>(exponent).fill(args[0]), acts, y);
      }
      case 'reverse':
      case 'involute':
        return times(args[0], acts ^ (x.kind === 'reverse' ? REVERSED : INVOLUTED), y);
      case 'inverse':
        return plain(solved([[args[0]]], acts, () => plain(y)));
      case 'inverseEntry': {
        const [row, column] = acts & REVERSED ? [x.column, x.row] : [x.row, x.column];
        return plain(solved(blockOf(x, acts), acts, (i) => (i === column ? plain(y) : [])) + row);
      }
      case 'designant': {
        // d y − c t, where A t = b y
        const block = blockOf(x, acts);
        const [last, m] = [block.pop()!, block.length];
        const leading = block.map((row) => row.slice(0, m));
        const t = solved(leading, acts, (i) => times(block[i][m], acts, y));
        return last.flatMap((entry, j) =>
          j === m ? times(entry, acts, y) : scaled(MINUS_ONE, times(entry, acts, t + j)),
        );
      }
    }
    return letterTimes(x, acts, y);
  };

  const output = named([...times(left, 0, 0), ...scaled(MINUS_ONE, times(right, 0, 0))]);
  return { rows, output };
}
