/** Formulas for the elements of a ring, and for combinations of them. */
import {
  IMAGINARY_UNIT,
  negative,
  raised,
  scaled,
  sum,
  type Formula,
  type Numeral,
} from './formula.js';

/** What printing asks of a ring. Every `Ring` and `Field` is one. */
export interface PrintableRing<T> {
  readonly name: string;
  readonly format: (a: T) => string;
  readonly isZero: (a: T) => boolean;
  readonly exact?: boolean;
  readonly characteristic?: bigint;
}

/** A coefficient, and what it multiplies unless that is 1. */
export type ScaledTerm = readonly [coefficient: Formula, unit?: Formula];

const NUMERAL = /^(-?)(([\d.]+)(?:e\+?(-?\d+)|\/(\d+))?)$/;

function numeralFormula<T>(ring: PrintableRing<T>, text: string): Formula {
  const match = NUMERAL.exec(text);
  if (!match) return { kind: 'spelt', text };
  const [, sign, unsigned, mantissa, exponent, denominator] = match;
  const isDecimal = ring.name.startsWith('digits:');
  const rounding = isDecimal ? Number(ring.name.slice('digits:'.length)) : 'double';
  const digits = ring.exact === false ? rounding : undefined;
  const modulus = ring.characteristic || undefined;
  const size: Numeral = {
    kind: 'numeral',
    text: unsigned,
    mantissa,
    exponent,
    denominator,
    digits,
    modulus,
  };
  return sign ? negative(size) : size;
}

/** An element with a `toFormula` method speaks for itself. Any other is a number, or else plain text. */
export function elementFormula<T>(ring: PrintableRing<T>, x: T): Formula {
  const own = (x as { toFormula?: () => Formula } | undefined)?.toFormula?.();
  if (own) return own;
  if (!('real' in ring)) return numeralFormula(ring, ring.format(x));
  const { re, im } = x as Record<'re' | 'im', unknown>;
  const meaning = combination(ring.real as PrintableRing<unknown>, [[re], [im, IMAGINARY_UNIT]]);
  return { kind: 'spelt', text: ring.format(x), meaning };
}

function sumOfTerms(terms: readonly ScaledTerm[]): Formula {
  return sum(terms.map(([c, unit]) => (unit ? scaled(c, unit) : c)));
}

/** Σ coefficient · unit, without the terms that are zero. */
export function combination<T>(
  ring: PrintableRing<T>,
  terms: readonly (readonly [coefficient: T, unit?: Formula])[],
): Formula {
  const present = terms.filter(([c]) => !ring.isZero(c));
  return sumOfTerms(present.map(([c, unit]) => [elementFormula(ring, c), unit]));
}

/** In ascending powers; undefined stands for a zero coefficient. */
export function powerSum(coefficients: readonly (Formula | undefined)[], name = 'z'): Formula {
  const z: Formula = { kind: 'name', role: 'variable', name, indices: [] };
  return sumOfTerms(coefficients.flatMap((c, k) => (!c ? [] : [k > 0 ? [c, raised(z, k)] : [c]])));
}

export function polynomialFormula<T>(ring: PrintableRing<T>, p: readonly T[], name = 'z'): Formula {
  const coefficients = p.map((c) => (ring.isZero(c) ? undefined : elementFormula(ring, c)));
  return powerSum(coefficients, name);
}
