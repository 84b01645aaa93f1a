import { describe, expect, it } from 'vitest';
import * as d from '../../src/index.js';

const { rational, float64, pade } = d;
const text = (values) => values.map(rational.format);
const EXP = [1, 1, '1/2', '1/6', '1/24'];
const near = (re, im = 0) => ({ re: expect.closeTo(re, 11), im: expect.closeTo(im, 11) });

describe('an approximant', () => {
  it('has the values and derivatives of (12 + 6z + z²)/(12 - 6z + z²)', () => {
    const r = pade(rational, EXP, { l: 2, m: 2 });
    expect(
      text(
        [r.evaluate(1), r.derivative().evaluate(1), r.derivative().derivative().evaluate(0)].flat(),
      ),
    ).toEqual(['19/7', '132/49', '1']);
    expect(pade(float64, EXP, { l: 2, m: 2 }).evaluate(1e200)[0]).toBeCloseTo(1, 12);
  });

  it('keeps its members, and hides its methods from JSON', () => {
    expect(JSON.stringify(pade(float64, [1, 1], { l: 0, m: 1 }))).toBe(
      '{"denominator":[1,-1],"numerator":[[1]],"order":2,"exists":true}',
    );
  });

  it.each([rational, float64])('refuses a pole in $name', (field) => {
    expect(() => pade(field, [1, 3], { l: 0, m: 1 }).evaluate('1/3')).toThrow(/pole at z/);
  });

  it('needs its numerator', () => {
    expect(() => pade(rational, EXP, { l: 2, m: 2, denominatorOnly: true }).evaluate(0)).toThrow(
      /denominatorOnly/,
    );
  });

  // (z/(1 - z)², 1/(1 - 2z)) = (1/(z - 1) + 1/(z - 1)², -1/2 / (z - 1/2))
  it.each([
    [rational, false],
    [rational, true],
    [float64, false],
  ])('has the poles and residues of its partial fractions (case %#)', (field, unreduced) => {
    const c = Array.from({ length: 7 }, (_, k) => [k, 2 ** k]);
    expect(pade(field, c, { l: 3, m: 3, unreduced }).poles()).toEqual([
      { value: near(0.5), multiplicity: 1, residue: [near(0), near(-0.5)] },
      { value: near(1), multiplicity: 2, residue: [near(1), near(0)] },
    ]);
  });

  it('has the weights of Gauss and Legendre as residues, though P/Q′ cancels', () => {
    // Σ z^k/(k + 1) ≈ Σ w_i/(1 - x_i z), whose residues are -w_i/x_i.
    const poles = pade(
      rational,
      Array.from({ length: 50 }, (_, k) => `1/${k + 1}`),
      { l: 24, m: 25 },
    ).poles();
    const weights = poles.map(({ value, residue }) => -residue[0].re / value.re);
    expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 14);
    expect(weights[0]).toBeCloseTo(weights[24], 16);
  });

  it('is expanded about any point, and may start with a pole', () => {
    // 1/((z - 2)(3 - z)) = Σ (z - 2)^(k - 1)
    const r = pade(rational, [1, 1], { l: 0, m: 1, about: 2, poleOrder: 1 });
    expect([text(r.denominator), r.order, text(r.evaluate(0))]).toEqual([
      ['0', '1', '-1'],
      1,
      ['-1/6'],
    ]);
    expect(r.poles().map(({ value, residue }) => [value, ...residue])).toEqual([
      [near(2), near(1)],
      [near(3), near(-1)],
    ]);
  });

  it('refuses a space with another scalar product', () => {
    const plain = d.arraySpace(rational);
    const weighted = d.defineSpace({
      ...plain,
      dot: (x, y) => rational.add(plain.dot(x, y), rational.mul(x[0], y[0])),
    });
    expect(() =>
      pade(
        weighted,
        [
          [1, 0],
          [1, 1],
        ],
        { l: 0, m: 1 },
      ),
    ).toThrow(/standard scalar product/);
  });
});

describe('its relatives', () => {
  it.each([
    [
      rational,
      [
        [1, 0],
        [1, 1],
        [0, 1],
        [2, 1],
      ],
    ],
    [
      d.complex(rational),
      [
        [1, 'i'],
        [1, 1],
        ['2i', 1],
        [2, 1],
      ],
    ],
  ])('agree with it (case %#)', (field, c) => {
    const type = { l: 1, m: 2 };
    const shown = (r) =>
      [r.evaluate('1/3'), r.derivative().evaluate('1/3')].flat().map(field.format);
    const r = pade(field, c, type);
    for (const other of [
      d.cliffordPade(field, c, type),
      d.cliffordPade(field, c, { ...type, hand: 'left' }),
      d.padeStaircase(field, c).steps[3],
      d.viskovatov(field, c),
      d.padeTable(field, c)[2][1],
    ]) {
      expect(shown(other)).toEqual(shown(r));
      expect(other.poles()).toEqual(r.poles());
    }
  });

  it('give back a rational function', () => {
    const c = [
      [1, 1],
      [1, 2],
      [1, 4],
    ];
    const r = d.componentPade(rational, c, { degrees: 1, equations: 1 });
    expect(text(r.derivative().evaluate(2))).toEqual(['1', '2/9']);
    expect(
      text(
        d
          .hybridPade(
            rational,
            [
              [1, 2],
              [3, 6],
            ],
            { l: 0, m: 1 },
          )
          .evaluate(1),
      ),
    ).toEqual(['-1/2', '-1']);
    expect(d.cFraction(rational, [1, 2, 4]).poles()).toEqual([
      { value: near(0.5), multiplicity: 1, residue: [near(-0.5)] },
    ]);
  });

  it('give the spectral projectors of A as the residues of (I - zA)⁻¹', () => {
    const r = d.matrixPade(
      rational,
      [
        [
          [1, 0],
          [0, 1],
        ],
        [
          [2, 1],
          [0, 3],
        ],
      ],
      { l: 0, m: 1 },
    );
    expect(r.derivative().evaluate(0).map(text)).toEqual([
      ['2', '1'],
      ['0', '3'],
    ]);
    expect(r.poles()[1]).toEqual({
      value: near(0.5),
      multiplicity: 1,
      residue: [-0.5, 0.5, 0, 0].map((x) => near(x)),
    });
  });
});
