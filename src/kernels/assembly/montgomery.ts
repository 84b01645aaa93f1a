// Two Montgomery products at once, one in each lane, by Fourier transforms. See ../montgomery.ts.
// A row is `size` cells of 32 bytes: the real parts of both lanes, then the imaginary parts.
// Memory starts with the roots: 16 bytes for each node of the tree of factors of x^size − i.

/** x^2h − w² splits into x^h − w and x^h + w. */
function forward(row: usize, size: usize): void {
  const end = row + (size << 5);
  for (let half = size << 4, root: usize = 16; half >= 32; half >>= 1) {
    for (let at = row; at < end; at += half, root += 16) {
      const c = v128.load64_splat(root);
      const s = v128.load64_splat(root, 8);
      for (const stop = at + half; at < stop; at += 32) {
        const yRe = v128.load(at + half);
        const yIm = v128.load(at + half, 16);
        const re = f64x2.sub(f64x2.mul(c, yRe), f64x2.mul(s, yIm));
        const im = f64x2.add(f64x2.mul(c, yIm), f64x2.mul(s, yRe));
        const xRe = v128.load(at);
        const xIm = v128.load(at, 16);
        v128.store(at, f64x2.add(xRe, re));
        v128.store(at, f64x2.add(xIm, im), 16);
        v128.store(at + half, f64x2.sub(xRe, re));
        v128.store(at + half, f64x2.sub(xIm, im), 16);
      }
    }
  }
}

/** The inverse of `forward`, times the size. */
function backward(row: usize, size: usize): void {
  const end = row + (size << 5);
  for (let half: usize = 32, nodes = size >> 1; nodes > 0; half <<= 1, nodes >>= 1) {
    for (let at = row, root = nodes << 4; at < end; at += half, root += 16) {
      const c = v128.load64_splat(root);
      const s = v128.load64_splat(root, 8);
      for (const stop = at + half; at < stop; at += 32) {
        const xRe = v128.load(at);
        const xIm = v128.load(at, 16);
        const yRe = v128.load(at + half);
        const yIm = v128.load(at + half, 16);
        const re = f64x2.sub(xRe, yRe);
        const im = f64x2.sub(xIm, yIm);
        v128.store(at, f64x2.add(xRe, yRe));
        v128.store(at, f64x2.add(xIm, yIm), 16);
        v128.store(at + half, f64x2.add(f64x2.mul(c, re), f64x2.mul(s, im)));
        v128.store(at + half, f64x2.sub(f64x2.mul(c, im), f64x2.mul(s, re)), 16);
      }
    }
  }
}

/** The product of the limbs in `row` and a transformed factor: its low half as real parts, its high half as imaginary ones. */
function multiply(row: usize, factor: usize, size: usize): void {
  const unit = f64x2.splat(1 / <f64>size);
  forward(row, size);
  for (let at = row; at < row + (size << 5); at += 32, factor += 32) {
    const re = f64x2.mul(v128.load(at), unit);
    const im = f64x2.mul(v128.load(at, 16), unit);
    const c = v128.load(factor);
    const s = v128.load(factor, 16);
    v128.store(at, f64x2.sub(f64x2.mul(c, re), f64x2.mul(s, im)));
    v128.store(at, f64x2.add(f64x2.mul(c, im), f64x2.mul(s, re)), 16);
  }
  backward(row, size);
}

/** Writes nearest(source) + carry as limbs of size at most 2^15, with no imaginary parts. Returns the next carry. */
function toLimbs(target: usize, source: usize, size: usize, carry: v128): v128 {
  for (let at: usize = 0; at < size << 5; at += 32) {
    const total = f64x2.add(f64x2.nearest(v128.load(source + at)), carry);
    carry = f64x2.nearest(f64x2.mul(total, f64x2.splat(1 / 65536.0)));
    v128.store(target + at, f64x2.sub(total, f64x2.mul(carry, f64x2.splat(65536))));
    v128.store(target + at, f64x2.splat(0), 16);
  }
  return carry;
}

/** Reads two numbers of `size` limbs in two's complement, which follow each other at `source`. */
export function read(row: usize, source: usize, size: usize, isFactor: bool): void {
  for (let k: usize = 0; k < size; k++) {
    store<f64>(row + (k << 5), <f64>load<u16>(source + (k << 1)));
    store<f64>(row + (k << 5), <f64>load<u16>(source + ((size + k) << 1)), 8);
  }
  toLimbs(row, row, size, f64x2.splat(0));
  if (isFactor) forward(row, size);
}

/** The inverse of `read`. */
export function write(target: usize, row: usize, size: usize): void {
  for (let k: usize = 0, carry = 0; k < size << 1; k++) {
    const lane: usize = k < size ? 0 : 1;
    carry = (k == size ? 0 : carry) + <i32>load<f64>(row + ((k - lane * size) << 5) + (lane << 3));
    store<u16>(target + (k << 1), carry);
    carry >>= 16;
  }
}

/** x ← (x y + m d)/R, where m ≡ −x y/d modulo R. The rows y, d and −1/d are transformed, and y is lost. */
export function step(x: usize, y: usize, d: usize, negatedInverse: usize, size: usize): void {
  const none = f64x2.splat(0);
  multiply(x, y, size);
  toLimbs(y, x, size, none);
  multiply(y, negatedInverse, size);
  toLimbs(y, y, size, none);
  multiply(y, d, size);
  for (let at: usize = 0; at < size << 5; at += 16) {
    const sum = f64x2.add(f64x2.nearest(v128.load(x + at)), f64x2.nearest(v128.load(y + at)));
    v128.store(x + at, sum);
  }
  toLimbs(x, x + 16, size, toLimbs(y, x, size, none));
}
