// Arithmetic modulo eight primes at once, in floats. See ../lanes.ts.
// A cell is 64 bytes. Cell 0 holds the primes, and cell 1 their reciprocals.

/** This many products of residues, and a residue, add up exactly. */
const RUN = 7;

function reduced(x: v128, offset: usize): v128 {
  const quotient = f64x2.nearest(f64x2.mul(x, v128.load(offset, 64)));
  return f64x2.sub(x, f64x2.mul(quotient, v128.load(offset)));
}

export function addProducts(
  target: i32,
  count: i32,
  targetStep: i32,
  a: i32,
  aStep: i32,
  matrix: i32,
  rowStep: i32,
  columnStep: i32,
  length: i32,
): void {
  for (let t = target << 6, row = matrix << 6; count > 0; count--) {
    let s0 = v128.load(t);
    let s1 = v128.load(t, 16);
    let s2 = v128.load(t, 32);
    let s3 = v128.load(t, 48);
    for (let x = a << 6, y = row, left = length; left > 0; left -= RUN) {
      for (let k = min(left, RUN); k > 0; k--, x += aStep << 6, y += columnStep << 6) {
        s0 = f64x2.add(s0, f64x2.mul(v128.load(x), v128.load(y)));
        s1 = f64x2.add(s1, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
        s2 = f64x2.add(s2, f64x2.mul(v128.load(x, 32), v128.load(y, 32)));
        s3 = f64x2.add(s3, f64x2.mul(v128.load(x, 48), v128.load(y, 48)));
      }
      s0 = reduced(s0, 0);
      s1 = reduced(s1, 16);
      s2 = reduced(s2, 32);
      s3 = reduced(s3, 48);
    }
    v128.store(t, s0);
    v128.store(t, s1, 16);
    v128.store(t, s2, 32);
    v128.store(t, s3, 48);
    t += targetStep << 6;
    row += rowStep << 6;
  }
}

export function scale(target: i32, count: i32, factor: i32): void {
  for (let t = target << 6; count > 0; count--, t += 64) {
    for (let offset = 0; offset < 64; offset += 16) {
      const product = f64x2.mul(v128.load(t + offset), v128.load((factor << 6) + offset));
      v128.store(t + offset, reduced(product, offset));
    }
  }
}

export function readIntegers(target: i32, count: i32, stream: i32, powers: i32): void {
  for (let t = target << 6, at = stream << 6; count > 0; count--, t += 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let left = load<i32>(at);
    at += 4;
    for (let y = powers << 6; left > 0; left -= RUN) {
      for (let k = min(left, RUN); k > 0; k--, at += 4, y += 64) {
        const limb = f64x2.convert_low_i32x4_s(v128.load32_splat(at));
        s0 = f64x2.add(s0, f64x2.mul(limb, v128.load(y)));
        s1 = f64x2.add(s1, f64x2.mul(limb, v128.load(y, 16)));
        s2 = f64x2.add(s2, f64x2.mul(limb, v128.load(y, 32)));
        s3 = f64x2.add(s3, f64x2.mul(limb, v128.load(y, 48)));
      }
      s0 = reduced(s0, 0);
      s1 = reduced(s1, 16);
      s2 = reduced(s2, 32);
      s3 = reduced(s3, 48);
    }
    v128.store(t, s0);
    v128.store(t, s1, 16);
    v128.store(t, s2, 32);
    v128.store(t, s3, 48);
  }
}
