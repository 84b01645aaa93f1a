/**
 * Arrays of Fractions, worked on as integers over one denominator: an operation takes a few gcds
 * for the whole vector, in place of several for each entry.
 */
import type { Fraction } from 'fraction.js';
import { NoInverseError } from '../../core/errors.js';
import { lcm, log2 } from '../../fields/integers.js';
import { fraction, numeratorOf, overCommonDenominator, rational } from '../../fields/rational.js';
import { fractionsOver } from '../exact/content.js';
import { invertVector } from '../exact/cross-rule.js';
import {
  addVectors,
  combineVectors,
  integerDot,
  lowestVector,
  type IntegerVector,
} from '../exact/integer-vector.js';
import type { Difference, VectorSpace } from './space.js';

export type ArrayOperations<T> = Pick<
  Required<VectorSpace<T[], T>>,
  'combine' | 'dot' | 'difference' | 'copy'
>;

/** A common denominator up to this size always pays. */
const SHORT_DENOMINATOR = 1n << 256n;
/** A longer one does while it is at most this many times as long as the mean denominator. */
const MAX_SWELL = 4;

/** The integer form of an array, which holds for as long as the array has these entries. */
const forms = new WeakMap<Fraction[], { entries: Fraction[]; form?: IntegerVector }>();

/** Undefined if the denominator would swell, and grow past `short`. */
export function overOneDenominator(
  x: readonly Fraction[],
  short = SHORT_DENOMINATOR,
): IntegerVector | undefined {
  let denominator = 1n;
  let limit: number | undefined;
  for (const { d } of x) {
    if (d === denominator || denominator % d === 0n) continue;
    denominator = lcm(denominator, d);
    if (denominator < short) continue;
    const present = limit === undefined ? x.filter(({ n }) => n !== 0n) : [];
    limit ??= (MAX_SWELL * present.reduce((sum, a) => sum + log2(a.d), 0)) / present.length;
    if (log2(denominator) > limit) return undefined;
  }
  return { numerators: x.map((a) => numeratorOf(a) * (denominator / a.d)), denominator };
}

/** Undefined for one entry, and for entries whose denominators have too little in common. */
function formOf(x: Fraction[]): IntegerVector | undefined {
  if (x.length < 2) return undefined;
  const known = forms.get(x);
  if (known?.entries.length === x.length && known.entries.every((entry, i) => entry === x[i]))
    return known.form;
  const form = overOneDenominator(x);
  forms.set(x, { entries: [...x], form });
  return form;
}

function store(target: Fraction[], form: IntegerVector): void {
  const entries = fractionsOver(form.numerators, form.denominator);
  for (let i = 0; i < entries.length; i++) target[i] = entries[i];
  // Whatever is left to cancel in the vector has cancelled in its first entry.
  forms.set(target, {
    entries,
    form: lowestVector(form, form.denominator / (entries[0]?.d ?? 1n)),
  });
}

/** target ← A x, for the matrix that `integerMap` gives over its denominator. False if x has no integer form. */
export function applyIntegerMap(
  target: Fraction[],
  x: Fraction[],
  integerMap: (entries: readonly bigint[]) => bigint[],
  denominator: bigint,
): boolean {
  const form = formOf(x);
  if (form)
    store(target, {
      numerators: integerMap(form.numerators),
      denominator: denominator * form.denominator,
    });
  return form !== undefined;
}

function scalarDifference(d: Fraction): Difference<Fraction[]> {
  return {
    log2Square: d.n === 0n ? -Infinity : 0,
    addInverseTo: (target, base) => (target[0] = rational.add(base[0], rational.inv(d))),
  };
}

/** `entrywise` takes the arrays that have no integer form. */
export function fractionOperations(
  entrywise: ArrayOperations<Fraction>,
): ArrayOperations<Fraction> {
  return {
    combine: (target, coefficients, vectors) => {
      // Beside a long coefficient, a denominator that swells may still be short.
      const longest = coefficients.reduce((most, { d }) => (d > most ? d : most), 1n);
      const x = vectors.map(
        (vector) =>
          formOf(vector) ??
          (longest > SHORT_DENOMINATOR && vector.length > 1
            ? overOneDenominator(vector, longest)
            : undefined),
      );
      if (!x.every((form) => form !== undefined)) entrywise.combine(target, coefficients, vectors);
      else store(target, combineVectors(target.length, coefficients, x));
    },
    dot: (first, second) => {
      const [x, y] = [formOf(first), formOf(second)];
      if (!x || !y) return entrywise.dot(first, second);
      return fraction(integerDot(x.numerators, y.numerators), x.denominator * y.denominator);
    },
    difference: (first, second) => {
      if (first.length === 1) return scalarDifference(rational.sub(first[0], second[0]));
      const [x, y] = [formOf(first), formOf(second)];
      if (!x || !y) return entrywise.difference(first, second);
      const inverse = invertVector(addVectors(x, y, -1n));
      const addInverseTo = (target: Fraction[], base: Fraction[]): void => {
        if (!inverse) throw new NoInverseError('division by zero');
        const sum = addVectors(formOf(base) ?? overCommonDenominator(base), inverse, 1n);
        store(target, lowestVector(sum, sum.shared));
      };
      return { log2Square: inverse ? 0 : -Infinity, addInverseTo };
    },
    copy: (target, source) => {
      for (let i = 0; i < target.length; i++) target[i] = source[i];
      const known = forms.get(source);
      if (known) forms.set(target, known);
    },
  };
}
