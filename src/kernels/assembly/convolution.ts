// The product of a polynomial with long coefficients and one with short ones. See ../convolution.ts.

/** Reads `count` limbs of 16 bits in two's complement, as floats of size at most 2^15. */
export function read(row: usize, source: usize, count: usize): void {
  for (let k: usize = 0, carry = 0; k < count; k++) {
    const total = carry + <i32>load<u16>(source + (k << 1));
    store<f64>(row + (k << 3), <f64>(<i16>total));
    carry = (total + 0x8000) >> 16;
  }
}

/** This many products of a limb and a factor of 32 bits add up exactly. */
const RUN: usize = 128;

/** Adds a pair of sums to the words at the start of memory. */
function bank(at: usize, sums: v128): void {
  store<i64>(at, load<i64>(at) + <i64>f64x2.extract_lane(sums, 0));
  store<i64>(at, load<i64>(at, 8) + <i64>f64x2.extract_lane(sums, 1), 8);
}

/**
 * Writes `count` limbs, a multiple of 16, of Σ factor · (the row at origin + offset). The terms from
 * `first` to `end` have 16 bytes each: the factor, then the offset.
 */
export function combine(
  target: usize,
  count: usize,
  origin: usize,
  first: usize,
  end: usize,
): void {
  let carry: i64 = 0;
  for (const stop = target + (count << 1); target < stop; origin += 128) {
    for (let term = first; term < end;) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      let s6 = s0;
      let s7 = s0;
      for (const last = min(end, term + 16 * RUN); term < last; term += 16) {
        const factor = v128.load64_splat(term);
        const at = origin + load<i32>(term, 8);
        s0 = f64x2.add(s0, f64x2.mul(factor, v128.load(at, 0)));
        s1 = f64x2.add(s1, f64x2.mul(factor, v128.load(at, 16)));
        s2 = f64x2.add(s2, f64x2.mul(factor, v128.load(at, 32)));
        s3 = f64x2.add(s3, f64x2.mul(factor, v128.load(at, 48)));
        s4 = f64x2.add(s4, f64x2.mul(factor, v128.load(at, 64)));
        s5 = f64x2.add(s5, f64x2.mul(factor, v128.load(at, 80)));
        s6 = f64x2.add(s6, f64x2.mul(factor, v128.load(at, 96)));
        s7 = f64x2.add(s7, f64x2.mul(factor, v128.load(at, 112)));
      }
      bank(0, s0);
      bank(16, s1);
      bank(32, s2);
      bank(48, s3);
      bank(64, s4);
      bank(80, s5);
      bank(96, s6);
      bank(112, s7);
    }
    for (let at: usize = 0; at < 128; at += 8, target += 2) {
      carry += load<i64>(at);
      store<i64>(at, 0);
      store<u16>(target, <u16>carry);
      carry >>= 16;
    }
  }
}
