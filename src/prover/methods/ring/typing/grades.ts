/** The grades that an element may have, as bits. Grades from 12 on are known only modulo 4. */
export type Grades = number;

export const EXACT_GRADES = 12;
const HIGH = 0xf000;

export const ANY: Grades = 0xffff;
export const EVEN: Grades = 0x5555;
export const ODD: Grades = 0xaaaa;
/** The grades 0 and 1 modulo 4, which reversion fixes. It negates the others. */
export const SYMMETRIC: Grades = 0x3333;
export const SKEW: Grades = 0xcccc;

export const only = (k: number): Grades =>
  k < 0 ? 0 : 1 << (k < EXACT_GRADES ? k : EXACT_GRADES + (k % 4));
export const isWithin = (grades: Grades, bound: Grades): boolean => (grades & ~bound) === 0;
export const isExactly = (grades: Grades, k: number): boolean => isWithin(grades, only(k) & ~HIGH);

export function parityOf(grades: Grades): Grades {
  return (grades & EVEN ? EVEN : 0) | (grades & ODD ? ODD : 0);
}

const listed = (grades: Grades): number[] =>
  Array.from({ length: 16 }, (_, k) => k).filter((k) => grades & (1 << k));

/** The grades of a product in which parts of grades r and s give those of `rule`, of the parity of r + s. */
export function combined(x: Grades, y: Grades, rule: (r: number, s: number) => number[]): Grades {
  let result = 0;
  for (const r of listed(x))
    for (const s of listed(y))
      if (r >= EXACT_GRADES || s >= EXACT_GRADES) result |= (r + s) % 2 ? ODD : EVEN;
      else for (const k of rule(r, s)) result |= only(k);
  return result;
}

/** |r − s|, |r − s| + 2, ..., r + s */
export function productGrades(x: Grades, y: Grades): Grades {
  if (x === ANY && y === ANY) return ANY;
  return combined(x, y, (r, s) =>
    Array.from({ length: Math.min(r, s) + 1 }, (_, k) => r + s - 2 * k),
  );
}

/** What reversion and the main involution multiply such an element by, or 0 if that is not known. */
export function signsOf(grades: Grades): readonly [number, number] {
  const sign = (fixed: Grades): number =>
    isWithin(grades, fixed) ? 1 : isWithin(grades, ANY & ~fixed) ? -1 : 0;
  return [sign(SYMMETRIC), sign(EVEN)];
}
