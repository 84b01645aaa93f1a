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

/** So many places stay in the nearest cache while each pair of lanes and each component passes over them. */
const TILE = 32;

export function linearStep(p: i32, q: i32, r: i32, count: i32, dimension: i32, b: i32): void {
  const pStep = dimension << 6;
  for (let end = count; end > 0; end -= TILE) {
    const start = max(0, end - TILE);
    for (let column = 0; column < pStep; column += 16) {
      const lanes = column & 63;
      const prime = v128.load(lanes);
      const reciprocal = v128.load(lanes, 64);
      const b0 = v128.load((b << 6) + column);
      const b1 = v128.load((b << 6) + pStep + column);
      const gap = (r - q) << 6;
      const first = ((q + start) << 6) + lanes;
      let atP = (p << 6) + (end - 1) * pStep + column;
      let atQ = ((q + end - 1) << 6) + lanes;
      let laterR = v128.load(atQ + gap + 64);
      let pending = f64x2.splat(0);
      for (; atQ >= first; atQ -= 64, atP -= pStep) {
        const old = v128.load(atP);
        const hereR = v128.load(atQ + gap);
        let x = f64x2.add(f64x2.add(old, f64x2.mul(b0, hereR)), f64x2.mul(b1, laterR));
        x = f64x2.sub(x, f64x2.mul(f64x2.nearest(f64x2.mul(x, reciprocal)), prime));
        v128.store(atP, x);
        const sum = f64x2.add(old, x);
        let y = f64x2.add(f64x2.add(v128.load(atQ), pending), f64x2.mul(b0, sum));
        y = f64x2.sub(y, f64x2.mul(f64x2.nearest(f64x2.mul(y, reciprocal)), prime));
        v128.store(atQ, y);
        pending = f64x2.mul(b1, sum);
        laterR = hereR;
      }
      if (start > 0) v128.store(atQ, reduced(f64x2.add(v128.load(atQ), pending), lanes));
    }
  }
}

function times(x: v128, y: v128, offset: usize): v128 {
  return reduced(f64x2.mul(x, y), offset);
}

/** By Fermat's theorem, from the lowest bit of p − 2 up. Cell 2 keeps the powers. */
export function negatedInverse(target: i32, source: i32): void {
  for (let offset = 0; offset < 64; offset += 16) {
    v128.store(128 + offset, v128.load((source << 6) + offset));
    v128.store((target << 6) + offset, f64x2.splat(-1));
  }
  for (let bit = 0; bit < 26; bit++) {
    for (let offset = 0, t = target << 6; offset < 64; offset += 16, t += 16) {
      // Adding 2^52 puts the integer in the low bits of the float.
      const exponent = f64x2.add(v128.load(offset), f64x2.splat(4503599627370494));
      const isSet = i64x2.neg(v128.and(i64x2.shr_u(exponent, bit), i64x2.splat(1)));
      const power = v128.load(128 + offset);
      v128.store(t, times(v128.load(t), v128.bitselect(power, f64x2.splat(1), isSet), offset));
      v128.store(128 + offset, times(power, power, offset));
    }
  }
}
