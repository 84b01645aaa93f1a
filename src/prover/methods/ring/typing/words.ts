/**
 * The types of products, and of a product plus or minus its reverse.
 *
 * For a vector v, null or not, X ↦ v X v keeps every grade and takes blades to blades, and v v is a
 * scalar. So for a product g of vectors, g X ~g has the grades of X, and g ~g is a scalar; g⁻¹ is a
 * multiple of ~g, and the involute of g is ±g. For complex vectors w t w is a complex vector, and
 * w ~t + t ~w is a real scalar (Graves-Morris, Roberts and Salam 2000, Lemma 3.3).
 */
import { rational } from '../../../../fields/rational.js';
import { integerOf, type Summand } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { allOf, union, type Reasons } from '../reasons.js';
import { ANY, SKEW, SYMMETRIC, only, parityOf, productGrades, signsOf } from './grades.js';
import { closed, meet, ofGrade, spanOf, whyGrade, type Type } from './type.js';

const LONGEST_WORD = 200;

export type TypeOf = (x: Term) => Type;

interface Factor {
  readonly base: Term;
  readonly reversed: boolean;
  readonly involuted: boolean;
  readonly inverted: boolean;
}

/** The factors of x, through inverses and involutions. Those of an invertible product are invertible. */
function flatten(x: Term): Factor[] {
  const factors: Factor[] = [];
  const visit = (factor: Factor): void => {
    const { base, reversed, involuted, inverted } = factor;
    const args: readonly Term[] = base.args;
    const exponent = base.kind === 'power' ? (integerOf(args[1]) ?? Infinity) : Infinity;
    if (base.isScalar || factors.length > LONGEST_WORD) factors.push(factor);
    else if (base.kind === 'inverse') visit({ ...factor, base: args[0], inverted: !inverted });
    else if (base.kind === 'reverse') visit({ ...factor, base: args[0], reversed: !reversed });
    else if (base.kind === 'involute') visit({ ...factor, base: args[0], involuted: !involuted });
    else if (base.kind === 'product')
      for (const arg of reversed === inverted ? args : args.toReversed())
        visit({ ...factor, base: arg });
    else if (exponent <= LONGEST_WORD)
      for (let k = 0; k < exponent; k++) visit({ ...factor, base: args[0] });
    else factors.push(factor);
  };
  visit({ base: x, reversed: false, involuted: false, inverted: false });
  return factors;
}

function typeOfFactor({ base, involuted, inverted }: Factor, typeOf: TypeOf): Type {
  const type = involuted ? { ...typeOf(base), complexVector: undefined } : typeOf(base);
  if (!inverted) return type;
  const inverse = { ...type, invertible: [] };
  if (type.vectorProduct) return { ...inverse, why: union([type.why, type.vectorProduct]) };
  return { ...inverse, grades: parityOf(type.grades) };
}

const isFlipped = (x: Factor): boolean => x.reversed !== x.inverted;

/** Why y is a scalar multiple of ~x, for a product of vectors x. */
function whyMirrored(x: Factor, y: Factor, typeOf: TypeOf): Reasons | undefined {
  if (x.base !== y.base) return undefined;
  const type = typeOf(x.base);
  return isFlipped(x) === isFlipped(y) ? type.blade : type.vectorProduct;
}

/** Why y is a real multiple of the complex vector x, or if `flipped` of ~x. */
function whyParallel(x: Factor, y: Factor, flipped: boolean, typeOf: TypeOf): Reasons | undefined {
  if (x.base !== y.base || x.involuted || y.involuted) return undefined;
  return (isFlipped(x) !== isFlipped(y)) === flipped ? typeOf(x.base).complexVector : undefined;
}

/** Why x y is a scalar. */
function whyCancels(x: Factor, y: Factor, typeOf: TypeOf): Reasons | undefined {
  const isSame = x.base === y.base && x.reversed === y.reversed && x.involuted === y.involuted;
  if (isSame && x.inverted !== y.inverted) return [];
  return whyMirrored(x, y, typeOf) ?? whyParallel(x, y, true, typeOf);
}

function typeOfWord(word: readonly Factor[], typeOf: TypeOf): Type {
  if (word.length === 0) return closed(ofGrade(0));
  if (word.length === 1) return typeOfFactor(word[0], typeOf);
  const [first, last] = [word[0], word.at(-1)!];
  const [mirrored, parallel] = [
    whyMirrored(first, last, typeOf),
    whyParallel(first, last, false, typeOf),
  ];
  const types = word.map((factor) => typeOfFactor(factor, typeOf));
  const plain: Type = {
    grades: types.map((type) => type.grades).reduce(productGrades),
    why: union(types.map((type) => type.why)),
    vectorProduct: allOf(types.map((type) => type.vectorProduct)),
  };
  if (!mirrored && !parallel) return plain;
  const inner = typeOfWord(word.slice(1, -1), typeOf);
  const sandwich = { ...plain, complexVector: allOf([parallel, inner.complexVector]) };
  if (!mirrored) return sandwich;
  return meet(sandwich, { grades: inner.grades, why: inner.why, blade: inner.blade }, mirrored);
}

/** The type of a product, power, inverse or involution. Scalars are real unless `complex`. */
export function typeOfProduct(x: Term, typeOf: TypeOf, complex: boolean): Type {
  const factors = flatten(x);
  const [word, dropped] = [[] as Factor[], [] as Reasons[]];
  let isReal = true;
  for (const factor of factors) {
    const scalar = whyGrade(typeOf(factor.base), 0);
    const cancels = !scalar && word.length > 0 && whyCancels(word.at(-1)!, factor, typeOf);
    if (cancels) word.pop();
    if (scalar || cancels) dropped.push(scalar ?? (cancels as Reasons));
    else word.push(factor);
    if (complex && (scalar || cancels)) isReal = false;
  }
  const type = typeOfWord(word, typeOf);
  const invertible = allOf(factors.map((factor) => typeOfFactor(factor, typeOf).invertible));
  const complexVector = isReal ? type.complexVector : undefined;
  return meet(
    { grades: ANY, why: [], invertible },
    { ...type, invertible, complexVector },
    union(dropped),
  );
}

/** A product, spelt so that equal spellings have equal values; and its reverse, up to `sign`. */
interface Spelling {
  readonly forwards: string;
  readonly backwards: string;
  /** Backwards, with no factor reversed. */
  readonly mirrored: string;
  readonly sign: number;
  readonly why: Reasons;
  /** How many factors it has, if all are complex vectors and its scalars are real. */
  readonly complex?: { readonly length: number; readonly why: Reasons };
}

function spell(x: Term, typeOf: TypeOf, complex: boolean): Spelling {
  const [scalars, forwards, backwards] = [[] as string[], [] as string[], [] as string[]];
  const [why, whyComplex] = [[] as Reasons[], [] as (Reasons | undefined)[]];
  let sign = 1;
  for (const factor of flatten(x)) {
    const type = typeOf(factor.base);
    const name = `${factor.base.id}${factor.involuted ? '^' : ''}${factor.inverted ? '/' : ''}`;
    const [parity] = signsOf(type.grades);
    if (parity) why.push(type.why);
    if (whyGrade(type, 0)) {
      scalars.push(name);
      continue;
    }
    const keepsMark = parity < 0 && factor.reversed;
    forwards.push(keepsMark || (!parity && factor.reversed) ? `~${name}` : name);
    backwards.unshift(keepsMark || (!parity && !factor.reversed) ? `~${name}` : name);
    sign *= parity || 1;
    whyComplex.push(typeOfFactor(factor, typeOf).complexVector);
  }
  const text = (names: string[]): string => `${scalars.sort().join()};${names.join()}`;
  const areComplex = complex && scalars.length > 0 ? undefined : allOf(whyComplex);
  return {
    forwards: text(forwards),
    backwards: text(backwards),
    mirrored: text(forwards.toReversed()),
    sign,
    why: union(why),
    complex: areComplex && { length: forwards.length, why: areComplex },
  };
}

/** The type of a sum. X ± ~X has only the grades that reversion fixes, or negates. */
export function typeOfSum(summands: readonly Summand[], typeOf: TypeOf, complex: boolean): Type {
  const terms = summands
    .filter(([c]) => !rational.isZero(c))
    .map(([c, x]) => ({ c, type: typeOf(x), ...spell(x, typeOf, complex) }));
  if (terms.length === 1) return terms[0].type;
  const bySpelling = new Map(terms.map((term) => [term.forwards, term]));
  const left = new Set(terms);
  const types: Type[] = [];
  for (const term of left) {
    left.delete(term);
    const isTriple = term.complex?.length === 3;
    const partner = bySpelling.get(isTriple ? term.mirrored : term.backwards);
    const ratio = partner && left.has(partner) ? rational.div(partner.c, term.c) : undefined;
    if (!partner || !ratio || ratio.n !== 1n || ratio.d !== 1n || (isTriple && ratio.s < 0n)) {
      types.push(term.type);
      continue;
    }
    left.delete(partner);
    const both = spanOf([term.type, partner.type]);
    const why = union([term.why, partner.why]);
    const whyComplex = allOf([why, term.complex?.why, partner.complex?.why]);
    if (isTriple) types.push(meet(both, { ...both, complexVector: whyComplex }));
    else if (whyComplex && term.complex!.length === 2 && ratio.s > 0n && term.sign > 0)
      types.push({ grades: only(0), why: whyComplex });
    else {
      const grades = Number(ratio.s) === term.sign ? SYMMETRIC : SKEW;
      types.push(meet(both, { grades, why }));
    }
  }
  return spanOf(types);
}
