import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../src/core/errors.js';
import { genericVectors, symbolic } from '../../src/symbolic/index.js';

describe('generic vectors', () => {
  const { vectors, field, space, format, latex } = genericVectors(['a', 'b', 'c']);
  const [a, b, c] = vectors;

  it('print as formulas in their names', () => {
    expect(format(a.mul(b).mul(a))).toBe('2*(a·b)*a - (a·a)*b');
    expect(format(b.mul(a))).toBe('(a·b) - a∧b');
    expect(format(a.sub(a))).toBe('0');
    expect(format(c.sub(b.div(a).mul(b)))).toBe('((b·b)*a - 2*(a·b)*b + (a·a)*c)/(a·a)');
    expect(format(a.add(b).inverse().neg())).toBe('(-a - b)/((a·a) + 2*(a·b) + (b·b))');
    expect(format(c.scale('-(a·a) - 1'))).toBe('-((a·a) + 1)*c');
    expect(latex(a.wedge(b).div(2))).toBe('\\frac{a \\wedge b}{2}');
  });

  it('span a space whose scalar product is the Gram matrix', () => {
    const w = b.toVector();
    const { squaredNorm } = space.orthogonalize(w, [a.toVector()], [field.from('(a·a)')]);
    expect(format(w)).toBe('(-(a·b)*a + (a·a)*b)/(a·a)');
    expect(String(squaredNorm)).toBe('((a·a)*(b·b) - (a·b)^2)/(a·a)');
  });

  it('share their scalar products with a later declaration', () => {
    const shared = symbolic(['t']);
    genericVectors(['a', 'b'], { field: shared });
    const [second, first] = genericVectors(['b', 'a'], { field: shared }).vectors;
    expect(String(second.scalarProduct(first))).toBe('(a·b)');
  });

  it('refuse clashing names, and too many', () => {
    expect(() => genericVectors(['a', 'a'])).toThrow(InputError);
    expect(() => genericVectors(['t'], { field: symbolic(['t']) })).toThrow(InputError);
    expect(() => genericVectors(Array.from({ length: 65 }, (_, i) => `v${i}`))).toThrow(LimitError);
  });
});

describe('one grade of a long product of generic vectors', () => {
  const { vectors } = genericVectors([...'abcdefghijkl']);

  it('is that grade of the whole product', () => {
    const [a, b, c, d] = vectors;
    const product = [a, b.add(c), d, a, c, b, d.scale('1/(a·a)')].reduce((x, v) => x.mul(v));
    const whole = product.add(0);
    for (let k = 0; k <= 8; k++) expect(product.grade(k).equals(whole.grade(k))).toBe(true);
  });

  it('has a term for each of the 11!! pairings of 12 vectors', () => {
    const scalar = vectors.reduce((x, v) => x.mul(v)).scalarPart();
    expect(scalar.numerator.coefficients.map((c) => Math.abs(Number(c)))).toEqual(
      Array(10395).fill(1),
    );
  });
});
