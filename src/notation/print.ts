/** Walks a formula, and sets every bracket by precedence. A notation supplies only the spelling. */
import { InputError } from '../core/errors.js';
import type { Formula, Line, Name, Numeral, Operator } from './formula.js';

/** How tightly a printed formula holds together, from the loosest. */
export const LEVEL = {
  relation: 0,
  sum: 1,
  inner: 2,
  product: 3,
  outer: 4,
  prefix: 5,
  power: 6,
  atom: 7,
} as const;

export interface Printed {
  readonly text: string;
  readonly level: number;
  readonly commutes: boolean;
  readonly formula: Formula;
}

/** `at(x, level)` is the text of x, in brackets if it is looser than `level`. */
export type Bracket = (x: Printed, level: number) => string;
/** Spells an operator. A bare string needs no brackets anywhere. */
export type Rule = (operands: readonly Printed[], at: Bracket) => string | Spelling;
export type Spelling = readonly [text: string, level: number];

export interface Notation {
  readonly name: string;
  readonly numeral: (x: Numeral) => string | Spelling;
  readonly symbol: (x: Name, indices: readonly string[]) => string;
  readonly call: (name: string, operands: readonly Printed[], commutes: boolean) => string;
  readonly string: (text: string) => string;
  readonly group: (text: string) => string;
  /** An operator without a rule is refused. */
  readonly rules: Readonly<Partial<Record<Exclude<Operator, 'scaled'>, Rule>>>;
  /** The text of a `spelt` node, where the notation has one. */
  readonly spelt?: (x: Extract<Formula, { kind: 'spelt' }>) => string | undefined;
  readonly aligned?: (lines: readonly Line[], print: (x: Formula) => string) => string;
}

export const texts = (operands: readonly Printed[]): string[] => operands.map(({ text }) => text);
export const listed = (operands: readonly Printed[]): string => texts(operands).join(', ');
export const isOperation = ({ formula }: Printed, ...operators: Operator[]): boolean =>
  formula.kind === 'operation' && operators.includes(formula.operator);

/** Terms that carry their own minus signs, as a sum. */
export function joinSigned(terms: readonly string[], gap = ' '): string {
  const signed = terms.map((term, i) =>
    i === 0 ? term : term.startsWith('-') ? `- ${term.slice(1)}` : `+ ${term}`,
  );
  return signed.join(gap) || '0';
}

export function infix(sign: string, level: number, operandLevel: number): Rule {
  return (operands, at) => [operands.map((x) => at(x, operandLevel)).join(sign), level];
}

/** Only the first factor may show a sign. Among noncommuting factors a wedge gets brackets. */
export function factorTexts(factors: readonly Printed[], at: Bracket): string[] {
  const isWord = factors.filter(({ commutes }) => !commutes).length > 1;
  return factors.map((x, k) => {
    const isSetOff = (k > 0 && x.text.startsWith('-')) || (isWord && x.level === LEVEL.outer);
    return at(x, isSetOff ? Infinity : LEVEL.product);
  });
}

/** The level of text whose tree is not known: a sum if a +, - or · stands outside all brackets. */
function levelOf(text: string): number {
  let depth = 0;
  for (const [token] of text.matchAll(/[()[\]{}·]|(?<!^|[\d.]e|\^)[+-]/g)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (depth === 0) return LEVEL.sum;
  }
  return /^[\w.]+$/.test(text) ? LEVEL.atom : LEVEL.product;
}

function printed(formula: Formula, spelling: string | Spelling, commutes = true): Printed {
  return typeof spelling === 'string'
    ? { text: spelling, level: LEVEL.atom, commutes, formula }
    : { text: spelling[0], level: spelling[1], commutes, formula };
}

export function print(notation: Notation, root: Formula): string {
  const at: Bracket = ({ text, level }, least) => (level < least ? notation.group(text) : text);
  const refuse = (what: string): never => {
    throw new InputError(`${what} has no ${notation.name} form`);
  };

  const operate = (operator: Operator, operands: readonly Printed[]): string | Spelling => {
    if (operator !== 'scaled')
      return (notation.rules[operator] ?? refuse(`the operation "${operator}"`))(operands, at);
    const [{ text }, x] = operands;
    if (text === '1') return [x.text, x.level];
    return text === '-1' ? operate('negative', [x]) : operate('product', operands);
  };

  const spell = (formula: Formula, operands: readonly Printed[]): Printed => {
    switch (formula.kind) {
      case 'numeral':
        return printed(formula, notation.numeral(formula));
      case 'string':
        return printed(formula, notation.string(formula.text));
      case 'name': {
        const indices = formula.indices.map((x) => visit(x).text.replace(/\s([+-]) /g, '$1'));
        const commutes = formula.role === 'scalar' || formula.role === 'variable';
        return printed(formula, notation.symbol(formula, indices), commutes);
      }
      case 'spelt': {
        const text = notation.spelt?.(formula);
        if (text !== undefined) return printed(formula, [text, levelOf(formula.text)]);
        return visit(formula.meaning ?? refuse(formula.text));
      }
      case 'aligned': {
        const align = notation.aligned ?? refuse('a list of steps');
        return printed(
          formula,
          align(formula.lines, (x) => visit(x).text),
        );
      }
    }
    const commutes = operands.every((x) => x.commutes);
    if (formula.kind === 'operation') {
      const { operator } = formula;
      return printed(
        formula,
        operate(operator, operands),
        commutes || operator === 'scalarProduct',
      );
    }
    const isCentral = commutes && formula.commutes;
    return printed(formula, notation.call(formula.name, operands, isCentral), isCentral);
  };

  // Without recursion, since a continued fraction nests as deep as it is long.
  const visit = (top: Formula): Printed => {
    const pending = [{ formula: top, done: [] as Printed[] }];
    for (;;) {
      const { formula, done } = pending[pending.length - 1];
      if ('operands' in formula && done.length < formula.operands.length) {
        pending.push({ formula: formula.operands[done.length], done: [] });
        continue;
      }
      pending.pop();
      if (pending.length === 0) return spell(formula, done);
      pending[pending.length - 1].done.push(spell(formula, done));
    }
  };

  return visit(root).text;
}
