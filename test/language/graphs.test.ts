import { expect, test } from 'vitest';
import { Session } from 'designant';
import { plotSvg } from 'designant/plot';
import { errorOf, notesOf, text } from './support.js';

const graph = (source: string) => [...new Session().run(source)].at(-1).plot;
const gaps = ({ x, y }) => [...new Set(x.filter((_, k) => y[k] === null).map((v) => v.toFixed(4)))];

test('a function beside its approximant, in the exact field', () => {
  const spec = graph('plot({f: exp(z), r: pade(exp(z), 1, 1)}, -1, 3)');
  const [f, r] = spec.curves;
  expect([f.name, r.name, r.poles]).toEqual(['f', 'r', [2]]);
  f.x.forEach((x, k) => expect(f.y[k]).toBeCloseTo(Math.exp(x), 12));
  r.x.forEach((x, k) => x === 2 || expect((r.y[k] * (2 - x)) / (2 + x)).toBeCloseTo(1, 6));
  expect(gaps(r)).toEqual(['2.0000']);
  expect(spec.yRange[1]).toBeGreaterThan(Math.exp(3));
  expect(spec.yRange[1]).toBeLessThan(2 * Math.exp(3));
  expect(plotSvg(spec)).toContain('>pole<');
});

test('curves break at poles and jumps, and where they are not real', () => {
  const { curves, yRange } = graph(
    'plot([sin(z)/cos(z), x -> if x < 1/3 then 0 else 1, sqrt(z)], -1, 2)',
  );
  expect(curves.slice(0, 2).map(gaps)).toEqual([['1.5708'], ['0.3333']]);
  expect(curves[2].x.every((x, k) => x < 0 === (curves[2].y[k] === null))).toBe(true);
  expect(yRange[1]).toBeLessThan(30);
});

test('a narrow peak is no pole, and a pole that a zero nearly cancels is one', () => {
  expect(graph('plot(exp(-400*z^2), -1, 1)').yRange[1]).toBeGreaterThan(1);
  const [{ poles }] = graph('plot((z - 1/3 - 10^-12)/(z - 1/3), [0, 1])').curves;
  expect(poles).toEqual([expect.closeTo(1 / 3, 14)]);
});

test('an exact polynomial does not cancel as floats would', () => {
  const [{ y }] = graph('plot((z - 100)^20, 99, 101)').curves;
  expect([Math.min(...y), Math.max(...y)]).toEqual([0, 1]);
});

test('a value with components gives a curve for each', () => {
  const names = (source) => graph(source).curves.map(({ name }) => name);
  expect(names('plot({v: t -> [t, t^2]}, 0, 1)')).toEqual(['v[0]', 'v[1]']);
  expect(names('algebra Cl(2); plot({R: exp(z*e12)}, 0, 1)')).toEqual(['R', 'R, e12']);
  expect(names('plot(pade([exp(z), cos(z)], 2, 2), 0, 1)')).toHaveLength(2);
});

test.each([
  ['plot(sqrt(z), -2, -1)', /no real value/],
  ['plot(z, 1, 0)', /lower number to a higher/],
  ['plot(exp(z), 1 + z, 0, 1)', /go in a list/],
  ['plot([1, 4, 9], 0, 1)', /plotConvergence/],
  ['plot(x -> y, 0, 1)', /\by\b/],
  ['scalars s; plot(s*z, 0, 1)', /needs numbers/],
])('%s is refused', (source, message) => expect(errorOf(source).message).toMatch(message));

test('plot remains free as a name', () => expect(text('plot = 2; plot + 1')).toBe('3'));

test('partial sums without their limit are not called errors', () => {
  const sums = 's = [sum([(-1)^k/(2*k + 1) for k in 0..n]) for n in 0..9]; plotConvergence(s';
  expect(notesOf(`${sums})`).join()).toMatch(/give their limit/);
  expect(graph(`${sums})`).yLabel).toBe('absolute value');
  expect(notesOf(`${sums}, 0.785)`).join('')).toBe('');
  expect(notesOf('plotConvergence([1, 1/2, 1/4, 1/8])').join('')).toBe('');
});
