// The runner and the evaluator together, without a browser. The oracle is one plain session.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { newCell } from '../../src/notebook/cells.js';
import { Evaluator } from '../../src/notebook/engine/evaluator.js';
import { Runner } from '../../src/notebook/runner.js';

function notebook(...texts) {
  const cells = texts.map((text) => newCell({ kind: 'code', text }));
  const data = { files: new Map(), version: 0 };
  const host = {
    readFile: (path) =>
      path === 'lib' ? `f(t) = t + y + ${data.version}; x = 4` : `${data.version}\n7\n`,
  };
  let [evaluator, job] = [new Evaluator(host), undefined];
  const engine = {
    run: (request, listener) => (job = { progress: evaluator.run(request), listener }),
    stop: () => ([evaluator, job] = [new Evaluator(host), undefined]),
  };
  const runner = new Runner(
    cells,
    engine,
    () => data,
    () => {},
  );
  /** With `results`, it presses Stop after that many. */
  const run = (chosen, results = Infinity) => {
    runner.run(chosen);
    while (runner.running && results > 0) {
      const { value } = job.progress.next();
      if (value.type === 'result') results--;
      job.listener(value);
    }
    runner.stop();
  };
  const stalenesses = () => [...runner.standings().values()].map(({ staleness }) => staleness);
  return { cells, data, host, run, stalenesses };
}

const outcome = ({ output, error }) => error?.message.replace(/; .*/, '') ?? output.text;
const printed = (cell) => cell.run.results.map(outcome).filter(Boolean);

describe('a cell runs as if the script ran from the top', () => {
  test('so it does not count twice', () => {
    const { cells, run } = notebook('n = 1', 'n = n + 1; n');
    run([cells[1]]);
    run([cells[1]]);
    expect(printed(cells[1])).toEqual(['2']);
  });

  test('so it sees nothing of lower or deleted cells', () => {
    const { cells, run } = notebook('1/3', 'x = 2', 'field float; x');
    run(cells);
    run([cells[0]]);
    expect(printed(cells[0])).toEqual(['1/3']);
    cells.splice(1, 1);
    run([cells[1]]);
    expect(printed(cells[1])).toEqual(['x is not defined']);
  });

  const statement = fc.constantFrom(
    ...['x = 1', 'x = 2', 'x = x + y', 'y = 3*x', 'y = 5', 'x', 'y/3', 'ans + 1', 'y = ans', '7'],
    ...['f(t) = t + x', 'f(t) = ans', 'g = t -> t*y', 'h = f', 'f(1)', 'g(1)', 'x = h(2)'],
    ...['field float', 'field rational', 'algebra Cl(2)', 'algebra Cl(0,2)', 'e1^2', 'i = 4', '1i'],
    ...['use "lib"', 'use "lib"; f(0)', 'clear x', 'clear f'],
    ...['vectors x', 'vectors y', 'x*y', 'verify x == y', 'x = load("d")[0]', 'load("d")', '1 +'],
  );
  const source = fc.array(statement, { maxLength: 3 }).map((lines) => lines.join('; '));
  const action = fc.record({
    kind: fc.constantFrom('run', 'run', 'all', 'edit', 'edit', 'stop', 'move', 'data'),
    at: fc.nat(3),
    source,
  });

  test('whatever was edited, moved, run and stopped before', () => {
    let compared = 0;
    const agrees = (texts, actions) => {
      const { cells, data, host, run, stalenesses } = notebook('x = 9; y = 8; 6', ...texts);
      for (const { kind, at, source } of actions) {
        if (kind === 'edit') cells[at].text = source;
        if (kind === 'move') cells.push(...cells.splice(at, 1));
        if (kind === 'data') data.version++;
        if (kind === 'all') run(cells);
        else if (kind !== 'move') run([cells[at]], kind === 'stop' ? 1 : Infinity);
        const session = new Session({ host });
        for (const [k, cell] of cells.entries()) {
          if (stalenesses()[k] || !cell.run) continue;
          const results = session.run(cell.text);
          const count = cell.run.state === 'stopped' ? cell.run.results.length : Infinity;
          const expected = [];
          for (let next; expected.length < count && !(next = results.next()).done;)
            expected.push(outcome(next.value));
          expect(cell.run.results.map(outcome)).toEqual(expected);
          compared += expected.length;
        }
      }
    };
    const texts = fc.array(source, { minLength: 3, maxLength: 3 });
    const actions = fc.array(action, { minLength: 6, maxLength: 12 });
    fc.assert(fc.property(texts, actions, agrees), { numRuns: 150 });
    expect(compared).toBeGreaterThan(1500);
  });
});

describe('hypotheses and lemmas are state', () => {
  const verdict = (cell) => cell.run.results.at(-1).verdict;

  test('a claim loses a hypothesis that is edited or forgotten', () => {
    const { cells, run, stalenesses } = notebook(
      'noncommuting a, b; assume a*b == b*a',
      '0',
      'verify a*b*a == a*a*b',
    );
    run(cells);
    expect(verdict(cells[2]).verdict).toBe('proved');
    cells[1].text = 'forget';
    run([cells[1]]);
    expect(stalenesses()[2]).toBe('above');
    run([cells[2]]);
    expect(verdict(cells[2]).verdict).toBe('refuted');
    [cells[0].text, cells[1].text] = ['noncommuting a, b', '0'];
    run(cells);
    expect(verdict(cells[2]).verdict).toBe('refuted');
  });

  test('a lemma is repeated after Stop, and goes with its cell', () => {
    const claim = 'verify (a*b)^2 == a^2*b^2 given a*b == b*a';
    const { cells, run, stalenesses } = notebook(
      'noncommuting a, b',
      'lemma L: (a + b)*a == a^2 + b*a',
      `1; ${claim}`,
    );
    run(cells.slice(0, 2));
    run([cells[2]], 1);
    run([cells[2]]);
    expect(cells[2].run.replayed).toBe(2);
    cells[1].text = 'verify (a + b)*a == a^2 + b*a';
    run([cells[1]]);
    expect(stalenesses()[2]).toBe('above');
    run([cells[2]], 1);
    run([cells[2]]);
    expect(cells[2].run.replayed).toBe(1);
  });
});

describe('what is repeated', () => {
  test('nothing, when a cell is edited and run again', () => {
    const { cells, run } = notebook('r = 2^100; f(t) = t + r', 'q = f(1); q; ans');
    run(cells);
    cells[1].text = 'q = f(2); q - r; ans';
    run([cells[1]]);
    expect([printed(cells[1]), cells[1].run.replayed]).toEqual([['2', '2'], 0]);
  });

  test('nothing below a `use` either, unless the script can see the change', () => {
    const { cells, run } = notebook('y = 1; use "lib"', 'q = f(1); q', 'y = 5');
    run(cells.slice(0, 2));
    run([cells[1]]);
    expect([printed(cells[1]), cells[1].run.replayed]).toEqual([['2'], 0]);
    run([cells[2]]);
    run([cells[1]]);
    expect([printed(cells[1]), cells[1].run.replayed]).toEqual([['2'], 2]);
  });

  test('after Stop, the finished definitions, but no claim and no printed value', () => {
    const { cells, run } = notebook('a = 1; verify a == 1; a + 1', 'b = 2; c = 3', 'a + b; c');
    run([cells[0]]);
    run([cells[1]], 1);
    run([cells[2]]);
    expect(printed(cells[2])).toEqual(['3', 'c is not defined']);
    expect(cells[2].run.replayed).toBe(2);
  });

  test('keeps its line and column, for errors', () => {
    const { cells, run } = notebook('1 + 1\n2; f(t) = 1/t', '0', 'f(0)');
    run(cells.slice(0, 2), 4);
    run([cells[2]]);
    expect(cells[2].run.replayed).toBe(1);
    expect(cells[2].run.results[0].error).toMatchObject({ file: cells[0].id, line: 2, column: 13 });
  });
});

describe('results are out of date', () => {
  test('below an edit, until it is known to define the same', () => {
    const { cells, run, stalenesses } = notebook('0', 'x = 1; x', 'x');
    run(cells);
    cells[1].text = 'x = 1; 2*x';
    expect(stalenesses()).toEqual([undefined, 'edited', 'above']);
    run([cells[1]]);
    expect(stalenesses()).toEqual([undefined, undefined, undefined]);
    cells[1].text = 'x = 2';
    run([cells[1]]);
    expect(stalenesses()).toEqual([undefined, undefined, 'above']);
  });

  test('from the first load on, when a data file changes', () => {
    const { cells, data, run, stalenesses } = notebook('1', 'd = load("d")', 'd');
    run(cells);
    data.version++;
    expect(stalenesses()).toEqual([undefined, 'above', 'above']);
  });
});

test('an error ends the run, as in a script, but a lower cell can then be run', () => {
  const { cells, run } = notebook('x = 1; oops', 'x');
  run(cells);
  expect(cells[1].run).toBeUndefined();
  run([cells[1]]);
  expect(printed(cells[1])).toEqual(['1']);
});
