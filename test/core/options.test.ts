import { Command } from 'commander';
import { describe, expect, it } from 'vitest';
import { addMethodFlags } from '../../src/cli/flags.js';
import { option, pickOptions, readOptions } from '../../src/core/options.js';
import { withWarnings } from '../../src/core/warnings.js';
import { withOptions } from '../../src/language/builtins/builtin.js';
import { optionsHelp } from '../../src/language/builtins/options.js';

const TABLE = {
  maxOrder: option.count('the highest order', { least: 1, default: 5 }),
  depth: option.count('the steps to keep', { orAll: true, flag: '--keep <n>' }),
  tolerance: option.number('the noise'),
  variant: option.choice('the remainder', ['t', 'u'], { default: 'u' }),
  unreduced: option.boolean('keep the common factor'),
  start: option.vector('the first iterate'),
  onProgress: option.other('called at each step'),
};

function read(options, table = TABLE) {
  const warnings = [];
  const value = withWarnings(
    (text) => warnings.push(text),
    () => readOptions('f', table, options),
  );
  return { value, warnings };
}

describe('a table of options', () => {
  it('fills in defaults', () => {
    expect(read({ depth: Infinity, variant: undefined, tolerance: null })).toEqual({
      value: { maxOrder: 5, depth: Infinity, variant: 'u' },
      warnings: [],
    });
  });

  it.each([
    [{ tolerence: 1 }, 'f has no option tolerence; did you mean tolerance?'],
    [{ constructor: 1 }, 'f has no option constructor; it has maxOrder, depth,'],
    [{ unreduced: 'no' }, 'unreduced should be true or false, got "no"'],
    [3, 'and ignores 3'],
  ])('warns of %j', (options, text) => {
    expect(read(options).warnings).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [{ maxOrder: 0 }, 'maxOrder must be an integer of at least 1, got 0'],
    [{ maxOrder: Infinity }, 'maxOrder must be an integer'],
    [{ tolerance: NaN }, 'tolerance must be a finite number'],
    [{ variant: 'w' }, 'variant must be one of t, u'],
  ])('refuses %j', (options, text) => {
    expect(() => read(options)).toThrow(text);
  });

  it('asks for a required option', () => {
    expect(() => read({}, { l: option.count('l', { required: true }) })).toThrow(
      'needs the option l',
    );
  });

  it('gives the signature and the help of a built-in', () => {
    expect(withOptions('f(x, start)', TABLE)).toBe(
      'f(x, start, maxOrder?, depth?, tolerance?, variant?, unreduced?)',
    );
    expect(optionsHelp(TABLE)).toContain('variant: the remainder: t, u (default: u)');
  });

  it('gives the flags of a command', () => {
    const command = addMethodFlags(new Command().option('--format <name>'), TABLE);
    const line = '--max-order 3 --keep all --tolerance 1e-3 --unreduced --format csv';
    const flags = command.parse(line.split(' '), { from: 'user' }).opts();
    expect(pickOptions(TABLE, flags)).toEqual({
      maxOrder: 3,
      depth: Infinity,
      tolerance: 1e-3,
      unreduced: true,
    });
    expect(command.helpInformation()).toMatch(/--max-order <k> +the highest order \(default: 5\)/);
    expect(command.helpInformation()).not.toContain('--start');
  });
});
