import { describe, expect, it } from 'vitest';
import {
  cFraction,
  cliffordPade,
  hybridPade,
  padeStaircase,
  qdTable,
  uTable,
  viskovatovFraction,
} from '../../src/pade/index.js';
import { genericVectors } from '../../src/symbolic/generic.js';
import { symbolic } from '../../src/symbolic/symbolic.js';
import { expectSame } from './support.js';

describe('generic vectors', () => {
  const { field, algebra, space, vectors } = genericVectors(['a', 'b', 'c', 'd']);
  const [a, b, c] = vectors;
  const series = vectors.map((v) => v.toVector());

  it.each(['columns', 'progressive'])('give U_1^0 = c - b a^-1 b, by %s', (form) => {
    const expected = c.sub(b.div(a).mul(b));
    expectSame(field, uTable(space, series, { form }).entry(1, 0), expected.toVector());
    expect(
      qdTable(space, series.slice(0, 3), { form }).e(1, 0).equals(b.inverse().mul(expected)),
    ).toBe(true);
  });

  it('give one Q by the recurrences and by the fraction', () => {
    const terms = series.slice(0, 3);
    const expected = ['1', '-2*(b·c)/(b·b)', '(c·c)/(b·b)'].map(field.from);
    expectSame(field, padeStaircase(space, terms).steps[2].denominator, expected);
    expectSame(field, viskovatovFraction(space, terms).toRational().denominator, expected);
  });

  it('give the hybrid denominator as the scalar part of the Clifford one', () => {
    const { denominator } = cliffordPade(space, series, { l: 1, m: 2 });
    expect(denominator[0].equals(algebra.one)).toBe(true);
    expectSame(
      field,
      hybridPade(space, series, { l: 1, m: 2 }).denominator,
      denominator.map((x) => x.scalarPart()),
    );
  });
});

it('expands a series with a parameter', () => {
  const field = symbolic(['t']);
  const { terms } = cFraction(field, [1, 't', 't*(t - 1)/2']);
  expectSame(
    field,
    terms.map((term) => term.numerator.at(-1)),
    ['1', '-t', '(1 + t)/2'].map(field.from),
  );
});
