/**
 * Exact values against PARI/GP at 150 digits: normal forms of random numbers, equations that hold for a
 * hidden reason or just fail, and divisions by their difference. Functions of multivectors are compared
 * with `field digits`, which shares no code with them.
 *
 *     npx tsx scripts/sweeps/exact-values.ts [count] [seed]
 */
import { execFileSync } from 'node:child_process';
import { seededRandom } from '../../src/core/random.js';
import { Session } from '../../src/language/session.js';

const [count = 200, seed = 1] = process.argv.slice(2).map(Number);
const random = seededRandom(seed);
const pick = <X>(items: readonly X[]): X => items[random.integer(0, items.length - 1)];
const fraction = (): string => `(${random.integer(1, 12)}/${pick([1, 1, 2, 3, 5])})`;
const exponent = (): string => `(${pick([1, 1, 2, -1, 5])}/${pick([2, 3, 3, 4, 6])})`;

function positive(depth: number): string {
  if (depth === 0) return pick([fraction(), fraction(), `sqrt(${fraction()})`, 'pi']);
  const [a, b] = [positive(depth - 1), positive(random.integer(0, depth - 1))];
  return pick([
    `(${a}+${b})`,
    `(${a}*${b})`,
    `(${a}/${b})`,
    `(${a}^${exponent()})`,
    `log(1+${a})`,
    `atan(${a})`,
    `acos(1/(1+${a}))`,
    `exp(1/(1+${a}))`,
  ]);
}

function real(depth: number): string {
  if (depth === 0) return `(${positive(1)}-${positive(0)})`;
  const [a, b] = [real(depth - 1), positive(1)];
  return pick([
    `(${a}*${b})`,
    `(${a}-${b})`,
    `cos(${a})`,
    `sin(${a})`,
    `atan(${a})`,
    `asin(sin(${a}))`,
    `cos(${pick([2, 3, '1/2'])}*atan(${a}))`,
    `log(${b})`,
  ]);
}

function identity(): [string, string] {
  const [a, b, q, x] = [
    positive(random.integer(0, 1)),
    positive(random.integer(0, 1)),
    exponent(),
    real(0),
  ];
  return pick<[string, string]>([
    [`log(${a}*${b})`, `log(${a})+log(${b})`],
    [`log(${a}^${q})`, `${q}*log(${a})`],
    [`(${a}*${b})^${q}`, `${a}^${q}*${b}^${q}`],
    [`(${a}^${q})^(1/${q})`, a],
    [`((${a}+${b})^3)^(1/3)`, `${a}+${b}`],
    [`sqrt((${a}+${b})^2)`, `${a}+${b}`],
    [`atan(${a})-atan(${b})`, `atan((${a}-${b})/(1+${a}*${b}))`],
    [`atan(${x})`, `asin(${x}/sqrt(1+${x}^2))`],
    [`2*acos(1/(1+${a}))`, `acos(2/(1+${a})^2-1)`],
    [`4*cos(atan(${a})/3)^3-3*cos(atan(${a})/3)`, `1/sqrt(1+${a}^2)`],
    [`exp(${x}*log(${a}))`, `${a}^${x}`],
  ]);
}

/** The last result, or the error. */
function answer(source: string, format: 'text' | 'pari' = 'text'): string {
  const { error, output } = [...new Session().run(source, { formats: [format] })].at(-1)!;
  return error ? `error: ${error.message}` : output[format]!;
}

function agrees(written: string, value: string): boolean {
  const [x, y] = [written.replaceAll('pi', 'Pi'), value];
  const input = `default(realprecision, 150); print(abs((${x}) - (${y})) < 1e-60*(1 + abs(${x})))`;
  return execFileSync('gp', ['-q', '-f'], { input, encoding: 'utf8' }).trim() === '1';
}

const tally: Record<string, number> = {};
function record(kind: string, source: string, result: string, isRight: () => boolean): void {
  const outcome = /no proof|limit|not rational|closed form|found no split in/.test(result)
    ? 'undecided'
    : isRight()
      ? 'right'
      : 'WRONG';
  tally[`${kind} ${outcome}`] = (tally[`${kind} ${outcome}`] ?? 0) + 1;
  if (outcome !== 'right') console.log(`${outcome}: ${source}\n  ${result.slice(0, 200)}`);
}

function multivectors(): void {
  const [name, dimension] = pick([
    ['Cl(3)', 3],
    ['Cl(4)', 4],
    ['Cl(1,3)', 4],
    ['Cl(2,2)', 4],
    ['Cl(3,0,1)', 4],
    ['Cl(4,1)', 5],
    ['Cl(6)', 6],
  ] as const);
  const plane = (): string => {
    const j = random.integer(2, dimension);
    return `${pick(['1', '-1', '2', '1/2', '-1/3'])}*e${random.integer(1, j - 1)}${j}`;
  };
  const B = `(${plane()}+${plane()})`;
  const R = `(${pick(['', '-'])}(3+${B})/(3-${B}))`;
  const written = pick([
    `exp(${B})`,
    `exp(pi*${B}/3)`,
    `sqrt(7+${B})`,
    `log(7+${B})`,
    `cos(${B})`,
    `(7+${B})^(1/3)`,
    `atan(${B}/7)`,
    `rotorLog(${R})`,
    `rotorSqrt(${R})`,
  ]);
  const check = (a: string, b: string): string => `field digits:40; round(${a} - ${b}, 20) == 0`;
  const exact = answer(`algebra ${name}; ${written}`);
  const [rounded, same] = [
    `algebra ${name}; field digits:40; ${written}`,
    `algebra ${name}; x = ${written}; ${check('x', written)}`,
  ];
  const undone = `algebra ${name}; x = ${written}; ${check(written.startsWith('rotorLog') ? 'exp(x)' : 'x^2', R)}`;
  record('multivector', `${name} ${written}`, exact, () =>
    exact.startsWith('error')
      ? answer(rounded).startsWith('error')
      : answer(written.startsWith('rotor') ? undone : same) === 'true',
  );
}

for (let k = 0; k < count; k++) {
  const x = pick([
    real(2),
    positive(2),
    `log(${real(0)}+i*${positive(0)})`,
    `(-${positive(1)})^${exponent()}`,
  ]);
  const value = answer(x, 'pari');
  record(
    'value',
    x,
    value,
    () => !value.startsWith('error') && agrees(x.replace(/\bi\b/, 'I'), value),
  );
  const [left, right] = identity();
  for (const [kind, source, expected] of [
    ['equation', `${left} == ${right}`, 'true'],
    ['near miss', `${left} == ${right} + 1/10^45`, 'false'],
    ['division', `1/(${left} - (${right}))`, 'error: division by zero'],
    ['claim', `scalars t; verify t*(${left}) == t*(${right}) within 0.5`, 'proved'],
  ]) {
    const result = answer(source);
    record(kind, source, result, () => result.startsWith(expected));
  }
  multivectors();
}
console.log(tally);
process.exitCode = Number(Object.keys(tally).some((key) => key.endsWith('WRONG')));
