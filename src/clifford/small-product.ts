/** The float product of three orthogonal generators, written out: a kernel costs more to call. */
import type { Blade } from './blade.js';
import type { Terms } from './terms.js';

const [left, right, out] = [0, 1, 2].map(() => new Float64Array(8));

/** The list of blades for each set of them, which all results share. */
const BLADES: readonly Blade[][] = Array.from({ length: 256 }, (_, present) =>
  [0, 1, 2, 3, 4, 5, 6, 7].filter((mask) => (present >> mask) & 1),
);

/** False if a blade has a later generator. */
function scatter(target: Float64Array, { blades, values }: Terms<number>): boolean {
  if (blades.length < 8) for (let mask = 0; mask < 8; mask++) target[mask] = 0;
  for (let k = 0; k < blades.length; k++) {
    const blade = blades[k];
    if (typeof blade !== 'number' || blade > 7) return false;
    target[blade] = values[k];
  }
  return true;
}

/** Coefficients are numbered by bit mask, and g[mask] is Π e_i² over that blade. */
// prettier-ignore
function multiply(g: readonly number[]): void {
  const a0 = left[0], a1 = left[1], a2 = left[2], a3 = left[3];
  const a4 = left[4], a5 = left[5], a6 = left[6], a7 = left[7];
  const b0 = right[0], b1 = right[1], b2 = right[2], b3 = right[3];
  const b4 = right[4], b5 = right[5], b6 = right[6], b7 = right[7];
  const g1 = g[1], g2 = g[2], g3 = g[3], g4 = g[4], g5 = g[5], g6 = g[6], g7 = g[7];
  out[0] = a0*b0 + a1*g1*b1 + a2*g2*b2 - a3*g3*b3 + a4*g4*b4 - a5*g5*b5 - a6*g6*b6 - a7*g7*b7;
  out[1] = a1*b0 + a0*b1 + a3*g2*b2 - a2*g2*b3 + a5*g4*b4 - a4*g4*b5 - a7*g6*b6 - a6*g6*b7;
  out[2] = a2*b0 - a3*g1*b1 + a0*b2 + a1*g1*b3 + a6*g4*b4 + a7*g5*b5 - a4*g4*b6 + a5*g5*b7;
  out[3] = a3*b0 - a2*b1 + a1*b2 + a0*b3 + a7*g4*b4 + a6*g4*b5 - a5*g4*b6 + a4*g4*b7;
  out[4] = a4*b0 - a5*g1*b1 - a6*g2*b2 - a7*g3*b3 + a0*b4 + a1*g1*b5 + a2*g2*b6 - a3*g3*b7;
  out[5] = a5*b0 - a4*b1 - a7*g2*b2 - a6*g2*b3 + a1*b4 + a0*b5 + a3*g2*b6 - a2*g2*b7;
  out[6] = a6*b0 + a7*g1*b1 - a4*b2 + a5*g1*b3 + a2*b4 - a3*g1*b5 + a0*b6 + a1*g1*b7;
  out[7] = a7*b0 + a6*b1 - a5*b2 + a4*b3 + a3*b4 - a2*b5 + a1*b6 + a0*b7;
}

/** x y, or undefined unless both lie in the algebra of the first three generators. */
export function smallProduct(
  squares: readonly number[],
  x: Terms<number>,
  y: Terms<number>,
): Terms<number> | undefined {
  if (!scatter(left, x) || !scatter(right, y)) return undefined;
  multiply(squares);
  const values = [out[0], out[1], out[2], out[3], out[4], out[5], out[6], out[7]];
  let [present, count] = [0, 0];
  for (let mask = 0; mask < 8; mask++) {
    if (out[mask] === 0) continue;
    present |= 1 << mask;
    values[count++] = out[mask];
  }
  for (; count < 8; count++) values.pop();
  return { blades: BLADES[present], values };
}
