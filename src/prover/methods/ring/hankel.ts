/**
 * Hankel designants U(m, J) of c[J..J + 2m], and their cross rule (Roberts 1998, (4.16)).
 *
 * The rule is proved here for each order that is asked for, in noncommuting entries. With (2.7) it
 * makes each U a vector if the entries are, or a complex vector if they are, wherever the smaller
 * designants are invertible. That condition falls away: such entries are dense, since they include
 * generic multiples of one invertible vector, and a designant is continuous where it exists. Without
 * an invertible vector, no designant of vectors exists at all.
 */
import type { Budget } from '../../../symbolic/budget.js';
import { ZERO, add, designant, inverse, mul, rowsOf, sub, symbol } from '../../../terms/build.js';
import { declareSymbol, type Term } from '../../../terms/term.js';
import { isIdentity } from './pencil/zero-test.js';

/** c[0..2m], if x is the designant of the matrix c[i + j]. */
export function hankelEntries(x: Term): Term[] | undefined {
  if (x.kind !== 'designant') return undefined;
  const rows = rowsOf(x);
  const entries = [...rows[0], ...rows.at(-1)!.slice(1)];
  return rows.every((row, i) => row.every((y, j) => y === entries[i + j])) ? entries : undefined;
}

export function hankelDesignant(c: readonly Term[]): Term {
  const order = (c.length + 1) / 2;
  return designant(Array.from({ length: order }, (_, i) => c.slice(i, i + order)));
}

/** U(m + 1, 0) = U(m, 2) + U(m, 1) (U(m − 1, 2)⁻¹ − U(m, 0)⁻¹) U(m, 1): its right side, from c[0..2m + 2]. */
export function crossRule(c: readonly Term[]): Term {
  const U = (from: number, cut: number): Term => hankelDesignant(c.slice(from, c.length - cut));
  const gap = sub(c.length > 3 ? inverse(U(2, 2)) : ZERO, inverse(U(0, 2)));
  return add(U(2, 0), mul(U(1, 1), gap, U(1, 1)));
}

/** The rule has been proved for the designants up to this order. */
let provedOrder = 1;

export function crossRuleHolds(order: number, budget: Budget): boolean {
  const reading = {
    definitions: new Map(),
    identity: (x: Term) => x,
    signs: () => [0, 0] as const,
  };
  for (; provedOrder < order; provedOrder++) {
    const c = Array.from({ length: 2 * provedOrder + 1 }, () =>
      symbol(declareSymbol('c', 'noncommuting')),
    );
    if (!isIdentity(hankelDesignant(c), crossRule(c), reading, 3, budget)) return false;
  }
  return true;
}
