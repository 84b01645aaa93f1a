import { union, type Reasons } from '../reasons.js';
import { ANY, isExactly, isWithin, only, type Grades } from './grades.js';

/** A `vectorProduct` is a scalar times a product of vectors, null ones too. A versor is an invertible one. */
const TRAITS = ['invertible', 'blade', 'vectorProduct', 'complexVector'] as const;
export type Trait = (typeof TRAITS)[number];

/** What is known of an element. Each trait that it has comes with its reasons. */
export type Type = { readonly grades: Grades; readonly why: Reasons } & {
  readonly [T in Trait]?: Reasons;
};

export const UNKNOWN: Type = { grades: ANY, why: [] };

export const ofGrade = (k: number, why: Reasons = []): Type => ({ grades: only(k), why });

export function whyGrade(type: Type, k: number): Reasons | undefined {
  return isExactly(type.grades, k) ? type.why : undefined;
}

/** Adds what follows. A blade is the product of an orthogonal basis of its subspace. */
export function closed(type: Type): Type {
  const blade = type.blade ?? whyGrade(type, 0) ?? whyGrade(type, 1);
  const complexVector = type.complexVector ?? (type.grades === 0 ? type.why : undefined);
  const { grades, why, invertible, vectorProduct = blade } = type;
  return { grades, why, invertible, blade, vectorProduct, complexVector };
}

/** Both types at once. It is `known` itself if the other adds nothing. */
export function meet(known: Type, other: Type, because: Reasons = []): Type {
  let result = known;
  if (!isWithin(known.grades, other.grades)) {
    const why = union([other.why, because, isWithin(other.grades, known.grades) ? [] : known.why]);
    result = { ...result, grades: known.grades & other.grades, why };
  }
  for (const trait of TRAITS) {
    const why = other[trait];
    if (why && !known[trait]) result = { ...result, [trait]: union([why, because]) };
  }
  return result === known ? known : closed(result);
}

/** The type of a linear combination with real coefficients. */
export function spanOf(types: readonly Type[]): Type {
  const areComplex = types.every((type) => type.complexVector);
  return {
    grades: types.reduce((grades, type) => grades | type.grades, 0),
    why: union(types.map((type) => type.why)),
    complexVector: areComplex ? union(types.map((type) => type.complexVector!)) : undefined,
  };
}
