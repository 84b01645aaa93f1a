/** Seeded series on which `pade` in floats is compared with `pade` in fractions. */
import type { Fraction } from 'fraction.js';
import { DesignantError } from '../../../src/core/errors.js';
import { seededRandom, type Random } from '../../../src/core/random.js';
import { power } from '../../../src/fields/arithmetic.js';
import { float64, rational } from '../../../src/fields/index.js';
import { log2Norm } from '../../../src/fields/size.js';
import { exactWidening } from '../../../src/fields/widening.js';
import { pade, type PadeApproximant } from '../../../src/pade/approximant/index.js';
import { valueOf } from '../../../src/pade/function/quotient.js';

const { add, sub, mul, div, from, one, zero } = rational;
const exactly = exactWidening(float64).widen as (x: number) => Fraction;

type Family = (random: Random, terms: number) => Fraction[];

const ratio = (random: Random): Fraction =>
  from(`${random.integer(1, 40) * (random.uniform() < 0.5 ? -1 : 1)}/${random.integer(17, 31)}`);
const decade = (exponent: number): Fraction => from(`1e${exponent}`);
const listOf = <E>(length: number, entry: (k: number) => E): E[] =>
  Array.from({ length }, (_, k) => entry(k));

/** The series with c_0 = 1 and c_(k+1) = c_k step(k). */
function hypergeometric(terms: number, step: (k: number) => Fraction): Fraction[] {
  let term = one;
  return listOf(terms, (k) => (k === 0 ? term : (term = mul(term, step(k - 1)))));
}

function sumOfPoles(random: Random, terms: number, rates: number, weights: number): Fraction[] {
  const poles = listOf(random.integer(1, 4), (j) => ({
    rate: mul(ratio(random), decade(-j * rates)),
    weight: mul(ratio(random), decade(-random.integer(0, weights))),
  }));
  return listOf(terms, (k) =>
    poles.reduce((sum, { rate, weight }) => add(sum, mul(weight, power(rational, rate, k))), zero),
  );
}

const FAMILIES: Record<string, Family> = {
  rational: (random, terms) => sumOfPoles(random, terms, 0, 0),
  'distant poles': (random, terms) => sumOfPoles(random, terms, random.integer(1, 3), 0),
  'weak poles': (random, terms) => sumOfPoles(random, terms, 0, 9),
  entire: (random, terms) => {
    const x = ratio(random);
    return hypergeometric(terms, (k) => div(x, from(k + 1)));
  },
  'branch point': (random, terms) => {
    const [alpha, x] = [from(`${random.integer(-20, 20)}/7`), ratio(random)];
    return hypergeometric(terms, (k) => mul(x, div(sub(alpha, from(k)), from(k + 1))));
  },
  divergent: (random, terms) => {
    const [shift, exponent] = [from(`${random.integer(1, 9)}/3`), random.integer(1, 2)];
    return hypergeometric(terms, (k) =>
      div(power(rational, add(shift, from(k)), exponent), from(-7)),
    );
  },
  even: (random, terms) => {
    const [c, step] = [FAMILIES.entire(random, terms), random.integer(2, 3)];
    return listOf(terms, (k) => (k % step === 0 ? c[k / step] : zero));
  },
  random: (random, terms) => listOf(terms, () => ratio(random)),
  sparse: (random, terms) =>
    listOf(terms, () => from(random.integer(-1, 1) * random.integer(0, 1))),
  jagged: (random, terms) => listOf(terms, () => mul(ratio(random), decade(random.integer(-7, 7)))),
  'odd first term': (random, terms) => {
    const c = sumOfPoles(random, terms, 0, 0);
    return c.with(0, mul(c[0], decade(random.integer(-20, 12))));
  },
};

export interface Case {
  readonly name: string;
  readonly c: Fraction[][];
  readonly l: number;
  readonly m: number;
  /** The scale of z. */
  readonly unit: Fraction;
}

export function caseOf(seed: number, largestDegree: number): Case {
  const random = seededRandom(seed);
  const d = random.uniform() < 0.5 ? 1 : random.integer(2, 3);
  const most = d === 1 ? largestDegree : largestDegree >> 1;
  const [l, m] = [random.integer(0, most), random.integer(1, most)];
  const names = Object.keys(FAMILIES);
  const pick = (): string => names[random.integer(0, names.length - 1)];
  const first = pick();
  const chosen = listOf(d, () => (random.uniform() < 0.6 ? first : pick()));
  const sometimes = (bound: number): Fraction =>
    decade(random.uniform() < 0.5 ? 0 : random.integer(-bound, bound));
  const unit = sometimes(4);
  const columns = chosen.map((name) => {
    const size = sometimes(20);
    return FAMILIES[name](random, l + m + 1).map((x, k) =>
      mul(x, div(size, power(rational, unit, k))),
    );
  });
  const c = listOf(l + m + 1, (k) => columns.map((column) => column[k]));
  return { name: `${seed}: [${l}/${m}] of ${chosen.join(', ')}`, c, l, m, unit };
}

/** In the unit of z, inside and outside the disc of convergence. */
const POINTS = ['0.137', '-0.291', '0.713', '-1.619', '3.141'].map(from);
/** A value is right if it has six digits, or is within this many bits of what the data allow. */
const LOG2_RIGHT = -20;
const MARGIN_BITS = 12;

/** log2 of the error in each component at each point, relative to its size near that point. */
function errors(
  found: PadeApproximant<Fraction>,
  truth: PadeApproximant<Fraction>,
  unit: Fraction,
): number[] {
  const [values, expected] = [found, truth].map((r) =>
    POINTS.map((x) => valueOf({ ...r, field: rational }, mul(x, unit))),
  );
  return expected.flatMap((row, i) =>
    row.map((x, a) => {
      const size = log2Norm(rational, [x, expected[Math.max(0, i - 1)][a]]);
      const error = rational.log2Abs(sub(values[i][a], x));
      return error === -Infinity ? error : error - size;
    }),
  );
}

const mapped = <S, T>(r: PadeApproximant<S>, convert: (x: S) => T): PadeApproximant<T> => ({
  numerator: r.numerator.map((row) => row.map(convert)),
  denominator: r.denominator.map(convert),
  order: r.order,
  exists: r.exists,
});

/**
 * `right`: the values are those of the exact approximant, as far as rounding the data and the result
 * allows. `withheld`: they are not, and the result says that it is not that approximant.
 */
export type Outcome = 'right' | 'withheld' | 'wrong';

export function outcomeOf({ c, l, m, unit }: Case, method = pade): Outcome {
  const rounded = c.map((row) => row.map(rational.toNumber));
  const truth = pade(rational, c, { l, m });
  let found: PadeApproximant<number>;
  try {
    found = method(float64, rounded, { l, m });
  } catch (error) {
    if (error instanceof DesignantError) return 'withheld';
    throw error;
  }
  const seen = errors(mapped(found, exactly), truth, unit);
  const isFlagged = found.note !== undefined || !found.exists;
  if (truth.exists !== found.exists && !isFlagged) return 'wrong';
  if (truth.exists && !found.exists) return 'withheld';
  if (seen.every((error) => error <= LOG2_RIGHT)) return 'right';
  const best = pade(
    rational,
    rounded.map((row) => row.map(exactly)),
    { l, m },
  );
  const allowed = errors(
    mapped(best, (x) => exactly(rational.toNumber(x))),
    truth,
    unit,
  );
  if (seen.every((error, i) => error <= Math.max(LOG2_RIGHT, allowed[i] + MARGIN_BITS)))
    return 'right';
  return isFlagged ? 'withheld' : 'wrong';
}
