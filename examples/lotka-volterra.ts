// Singular values of a bidiagonal matrix from the discrete Lotka-Volterra lattice.
// With v_k the squares of its entries, the odd sites tend to the squares of the singular values.
import { LotkaVolterra, float64 } from 'designant';

// The matrix [[1, 1, 0], [0, 1, 1], [0, 0, 1]], read along its staircase.
const entries = [1, 1, 1, 1, 1];

// v_k = u_k (1 + u_{k-1}) gives the sites, from u_0 = 0.
let sites = [0];
for (const entry of entries) sites.push(entry ** 2 / (1 + sites[sites.length - 1]));
for (let n = 0; n < 100; n++) sites = LotkaVolterra.latticeStep(float64, [...sites, 0]);

for (const k of [1, 2, 3]) {
  const found = Math.sqrt(sites[2 * k - 1]);
  const known = 2 * Math.cos((k * Math.PI) / 7);
  console.log(`σ_${k} = ${found.toFixed(12)}, and 2 cos(${k}π/7) = ${known.toFixed(12)}`);
}
