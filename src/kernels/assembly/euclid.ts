// Lehmer's algorithm on rows of 32-bit limbs, lowest first. See ../euclid.ts.

/** The binary gcd of two words that are not zero. */
export function wordGcd(a: u64, b: u64): u64 {
  const twos = ctz(a | b);
  a >>= ctz(a);
  b >>= ctz(b);
  while (a != b) {
    const zeros = ctz(a - b);
    const smaller = a < b ? a : b;
    a = (a < b ? b - a : a - b) >> zeros;
    b = smaller;
  }
  return a << twos;
}

/** The number over 2^shift, which must fit in a word. */
function leading(row: usize, shift: i32): i64 {
  const at = row + (shift >> 3);
  const offset = <u64>(shift & 7);
  return (load<u64>(at) >> offset) | ((load<u64>(at, 8) << 1) << (63 - offset));
}

/** (x, y) ← (p x + q y, r x + s y), for results that are not negative. */
function transform(x: usize, y: usize, bytes: usize, p: i64, q: i64, r: i64, s: i64): void {
  let first: i64 = 0;
  let second: i64 = 0;
  for (const end = x + bytes; x < end; x += 4, y += 4) {
    const u = <i64>load<u32>(x);
    const v = <i64>load<u32>(y);
    first += p * u + q * v;
    second += r * u + s * v;
    store<u32>(x, <u32>first);
    store<u32>(y, <u32>second);
    first >>= 32;
    second >>= 32;
  }
}

/**
 * Euclid's steps on the rows 0 and 1, a ≥ b, while b ≥ 2^stop and their leading bits decide the
 * quotient. With `withMatrix`, rows 2, 3 and rows 4, 5 are the sizes of the two columns of a matrix,
 * which takes the same steps. Returns the number of steps.
 */
export function reduce(stride: usize, stop: i32, withMatrix: bool): i32 {
  let bytes = stride;
  let matrixBytes: usize = 4;
  let steps = 0;
  while (true) {
    while (load<u32>(bytes - 4) == 0) bytes -= 4;
    const shift = max(0, 8 * <i32>bytes - clz(load<i32>(bytes - 4)) - 60);
    const least: i64 = (<i64>1) << max(0, min(stop - shift, 61));
    // The error of a remainder, in units of its cofactor: none if nothing was cut off.
    const doubt: i64 = shift > 0 ? -1 : 0;
    let x = leading(0, shift);
    let y = leading(stride, shift);
    let p: i64 = 1;
    let q: i64 = 0;
    let r: i64 = 0;
    let s: i64 = 1;
    const before = steps;
    for (; y - (s & doubt) >= least; steps++) {
      const quotient = <i64>(<u64>x / <u64>y);
      const nextY = x - quotient * y;
      const nextR = p + quotient * r;
      const nextS = q + quotient * s;
      // Jebelean's condition: the quotient is that of the whole numbers too.
      if (nextS >= 1 << 30 || nextY < (nextS & doubt) || y - nextY < ((nextS + s) & doubt)) break;
      x = y;
      y = nextY;
      p = r;
      q = s;
      r = nextR;
      s = nextS;
    }
    if (steps == before) return steps;
    const sign: i64 = (steps - before) & 1 ? -1 : 1;
    transform(0, stride, bytes, sign * p, -sign * q, -sign * r, sign * s);
    if (!withMatrix) {
      if (bytes <= 8) return steps;
      continue;
    }
    if (load<u32>(5 * stride + matrixBytes - 4) != 0) matrixBytes += 4;
    transform(2 * stride, 3 * stride, matrixBytes, p, q, r, s);
    transform(4 * stride, 5 * stride, matrixBytes, p, q, r, s);
  }
}
