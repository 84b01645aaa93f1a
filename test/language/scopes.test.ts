import { describe, expect, test } from 'vitest';
import { InputError, Session } from '../../src/index.js';
import { errorOf, outputs, text, verdictOf } from './support.js';

describe('let', () => {
  test.each([
    ['f(x) = let a = x + 1, b = a^2 in a + b; f(2)', '12'],
    ['f(x) =\n  let a = x,\n      b = 2\n  in a*b\nf(4)', '8'],
    ['a = 5; [let a = a + 1 in a, a]', '[6, 5]'],
    ['let g(n) = if n < 2 then n else g(n - 1) + g(n - 2) in g(80)', '23416728348467685'],
    ['fs = [let s = k^2 in x -> x + s for k in 1..3]; [f(1) for f in fs]', '[2, 5, 10]'],
    ['let a = sum([k for k in 1..4]), b = [a*k for k in 1..2] in b', '[10, 20]'],
    ['vectors a, b; let a = 2 in a', '2'],
    ['vectors a, b; let p = a*b in p + ~p', '2*(a·b)'],
  ])('%s', (source, value) => expect(text(source)).toBe(value));

  test('its names do not leak', () => {
    expect(errorOf('let hidden = 1 in hidden; hidden').message).toBe('hidden is not defined');
  });

  test('it serves in claims', () => {
    expect(verdictOf('vectors a, b; verify let p = a*b in p*~p == (a·a)*(b·b)')).toBe('proved');
    expect(verdictOf('vectors a, b; verify let p = a*b in p == ~p')).toBe('refuted');
    expect(
      verdictOf('verify sum([let j = 2*k in j - 1 for k in 1..n]) == n^2 for all n >= 0'),
    ).toBe('proved');
  });
});

test('let, use and clear are still names', () => {
  const source =
    'let = 1; use(x) = x; clear = 3\nlet\nx = 2\nuse("s"); clear; clear is a scalar; let + clear';
  expect(outputs(source)).toEqual(['1', '"s"', '3', 'true', '4']);
});

test('the saved script has each statement whole', () => {
  const session = new Session();
  const source = 'algebra Cl(2)\nx = let a = e1 in a\nclear x\nalgebra any\n';
  outputs(source, 'text', session);
  expect(session.script()).toBe(source);
});

describe('clear', () => {
  test('brings back what was hidden, and leaves earlier values alone', () => {
    expect(outputs('z = 2; sum(x) = 0; y = z; clear z, sum; sum([y, z])')).toEqual(['2 + z']);
  });

  test('takes the members with a declared list, but not with a list of yours', () => {
    expect(errorOf('vectors c[0..1]; clear c; c0').message).toMatch(/^c0 is not defined/);
    expect(text('vectors c[0..1]; d = c; clear d; c0')).toBe('c0');
    expect(text('vectors c[0..1]; c1 = 7; clear c; c1')).toBe('7');
  });

  test('removes nothing if one name is unknown', () => {
    const session = new Session();
    expect(() => outputs('a = 1; clear a, b', 'text', session)).toThrow('you have not defined b');
    expect(outputs('a', 'text', session)).toEqual(['1']);
  });
});

describe('use', () => {
  const sessionWith = (files) =>
    new Session({
      host: {
        readFile: (path) => {
          if (path in files) return files[path];
          throw new InputError(`cannot read ${path}`);
        },
      },
    });
  const last = (session, source) => [...session.run(source, { file: 'main.dsg' })].at(-1);

  test('brings definitions and the algebra, prints nothing, and looks beside each script', () => {
    const session = sessionWith({
      'lib/a.dsg': '\ufeffuse "b.dsg"\r\nalgebra Cl(2)\r\n1 + 1\r\nf(x) = x*d[1]*e1\r\nclear old',
      'lib/b.dsg': new TextEncoder().encode('d = load("d.csv")'),
      'lib/d.csv': '3\n4\n',
    });
    expect(outputs('old = 1; use "lib/a.dsg"; f(e2)', 'text', session)).toEqual(['-4*e12']);
    expect(session.help('old')).toBeUndefined();
  });

  test('two scripts may use a third, and their symbols are the same', () => {
    const session = sessionWith({
      s: 'vectors a, b',
      p: 'use "s"; p = a*b',
      q: 'use "s"; q = b*a',
    });
    expect(
      outputs('use "p"; use "q"; vectors a; verify p + q == 2*a·b', 'text', session)[0],
    ).toMatch(/^proved/);
  });

  test.each([
    ['x = 1\ny = 1/0', 2, /division by zero/],
    ['x = 1\n\ny = )', 3, /expected a value/],
    ['x = 1\nclear = 2; field nonsense', 2, /nonsense/],
    ['x = 1\nuse "missing"', 2, /cannot read missing/],
    ['x = 1\nuse "lib.dsg"', 2, /cannot use itself: lib.dsg uses lib.dsg$/],
  ])('a fault in %j names its file, and changes nothing', (script, line, message) => {
    const session = sessionWith({ 'lib.dsg': script });
    const { error } = last(session, 'x = 5; use "lib.dsg"');
    expect([error.file, error.line]).toEqual(['lib.dsg', line]);
    expect(error.message).toMatch(message);
    expect(outputs('x', 'text', session)).toEqual(['5']);
  });

  test('a cycle is named', () => {
    const files = { 'main.dsg': 'use "b.dsg"', 'b.dsg': 'use "main.dsg"' };
    expect(last(sessionWith(files), files['main.dsg']).error.message).toMatch(
      /main.dsg uses b.dsg uses main.dsg$/,
    );
  });

  test('a claim that fails there is a warning and a "no"', () => {
    const { notes, unanswered } = last(sessionWith({ lib: '\nverify 1 == 2' }), 'use "lib"');
    expect([notes, unanswered]).toEqual([['warning: lib:2: the claim is refuted'], true]);
  });

  test('it needs a host', () => {
    expect(errorOf('use "a.dsg"').message).toBe('no files can be read here');
  });
});

describe('machine integers', () => {
  const edges = [
    0n,
    1n,
    -1n,
    3n,
    94906265n,
    94906267n,
    -94906267n,
    2n ** 52n,
    2n ** 53n - 1n,
    1n - 2n ** 53n,
    2n ** 53n,
  ];

  test('agree with BigInt on both sides of 2^53', () => {
    const source = `v = [${edges.join()}]; [[a + b, a - b, a*b, a^2, -a^3, if a < b then 1 else 0] for a in v for b in v]`;
    const expected = edges.flatMap((a) =>
      edges.map((b) => [a + b, a - b, a * b, a ** 2n, -(a ** 3n), +(a < b)]),
    );
    expect(text(source).match(/-?\d+/g)).toEqual(expected.flat().map(String));
  });

  test('make long lists that sum exactly, and behave like any other', () => {
    const n = 400_000n;
    const source = `v = [-k^2 for k in 1..${n}]; sum(v); len(v)
      w = [k for k in 0..299]; w == 0..299; (w/2)[299]; field float; sum(w)`;
    const sum = -(n * (n + 1n) * (2n * n + 1n)) / 6n;
    expect(outputs(source)).toEqual([`${sum}`, `${n}`, 'true', '299/2', '44850']);
  });

  test('are rounded only past 2^53, and have no negative zero', () => {
    expect(outputs('field float; 3^33; 3^34 == 3^34 + 1; 0*-1')).toEqual([
      String(3n ** 33n),
      'true',
      '0',
    ]);
  });
});
