/** Integer relations, by the LLL reduction in integers. */
import { abs, mod } from '../../fields/integers.js';

/** A reduced basis of the lattice of these independent rows. */
function reduced(rows: bigint[][]): bigint[][] {
  // d[k] is the Gram determinant of the first k rows, and λ[k][j] = d[j+1] μ[k][j].
  const d = [1n];
  const λ: bigint[][] = [];
  const orthogonalise = (k: number): void => {
    λ[k] = [];
    for (let j = 0; j <= k; j++) {
      let u = rows[k].reduce((total, x, i) => total + x * rows[j][i], 0n);
      for (let i = 0; i < j; i++) u = (d[i + 1] * u - λ[k][i] * λ[j][i]) / d[i];
      λ[k][j] = u;
    }
    d[k + 1] = λ[k][k];
  };
  for (let k = 0; k < rows.length;) {
    orthogonalise(k);
    for (let j = k - 1; j >= 0; j--) {
      const [top, bottom] = [2n * λ[k][j] + d[j + 1], 2n * d[j + 1]];
      const q = (top - mod(top, bottom)) / bottom;
      rows[k] = rows[k].map((x, i) => x - q * rows[j][i]);
      for (let i = 0; i <= j; i++) λ[k][i] -= q * λ[j][i];
    }
    if (k === 0 || 4n * (d[k + 1] * d[k - 1] + λ[k][k - 1] ** 2n) >= 3n * d[k] ** 2n) k++;
    else [rows[k - 1], rows[k], k] = [rows[k], rows[k - 1], k - 1];
  }
  return rows;
}

/** Integers n of at most the `height`, with n₀ ≠ 0 and Σ n_k x_k = 0 but for the rounding of each x_k to an integer. */
export function integerRelation(x: readonly bigint[], height: bigint): bigint[] | undefined {
  return reduced(x.map((value, k) => [...x.map((_, j) => BigInt(j === k)), value]))
    .find((row) => row[0] !== 0n && row.every((n) => abs(n) <= height))
    ?.slice(0, -1);
}
