/** Aligned lines of LaTeX, with long sums broken so that they fit a page. */
import { isSentence, type Line } from './formula.js';
import { latexText } from './latex-names.js';
import { RELATIONS, RULES, environment, functionName, group, times } from './latex-rules.js';
import { LEVEL, joinSigned, listed, print, texts, type Notation, type Rule } from './print.js';

/** About as many characters as fit on a line of the article class. */
const LINE_WIDTH = 60;
/** Marks where a line of `aligned` may break. */
const BREAK = '\n';

/** Roughly the width of typeset LaTeX, in characters. Scripts are smaller, and operators take room. */
function widthOf(latex: string): number {
  const shown = latex
    .replace(/\\(?:left|right|big[lr]|widetilde|[ct]?frac|mathit|text|operatorname)\b/g, '')
    .replace(/\\[a-zA-Z]+|[+=]|- /g, 'xx');
  return shown.replace(/[\s{}^_]/g, '').length;
}

/** These put no braces around their operands. */
const OPEN = [
  'negative',
  'bracketed',
  'dot',
  'wedge',
  'leftContraction',
  'rightContraction',
] as const;

/** `notation` with a BREAK between terms, wherever no pair of braces or of \left and \right forbids it. */
function breakable(notation: Notation): Notation {
  const whole = (text: string): string => text.replaceAll(BREAK, ' ');
  const isWide = (text: string): boolean => widthOf(text) > LINE_WIDTH / 2;
  const unbroken =
    (rule: Rule): Rule =>
    (operands, at) =>
      rule(
        operands.map((x) => ({ ...x, text: whole(x.text) })),
        (x, level) => whole(at(x, level)),
      );
  const rules = Object.entries(notation.rules).map(([name, rule]) => [name, unbroken(rule)]);
  return {
    ...notation,
    group: (text) => (isWide(text) ? `\\bigl(${text}\\bigr)` : group(whole(text))),
    call: (name, operands, commutes) => {
      if (!isWide(listed(operands))) return whole(notation.call(name, operands, commutes));
      const argument = `\\bigl(${listed(operands)}\\bigr)`;
      return name === 'sqrt' ? `\\surd${argument}` : functionName(name) + argument;
    },
    rules: {
      ...(Object.fromEntries(rules) as Notation['rules']),
      ...Object.fromEntries(OPEN.map((name) => [name, RULES[name]])),
      product: times(BREAK),
      reverse: ([x], at) =>
        isWide(x.text)
          ? [`${at(x, Infinity)}^{\\sim}`, LEVEL.power]
          : whole(`\\widetilde{${x.text}}`),
      grade: ([x, k]) => `\\bigl\\langle ${x.text}\\bigr\\rangle_{${whole(k.text)}}`,
      sum: (terms) => [joinSigned(texts(terms), BREAK), LEVEL.sum],
      power: ([x, n], at) => RULES.power!([x, { ...n, text: whole(n.text) }], at),
      quotient: ([x, y], at) =>
        !y.commutes
          ? RULES.quotient!([x, y], at)
          : Math.max(widthOf(x.text), widthOf(y.text)) > 0.8 * LINE_WIDTH
            ? [`${at(x, LEVEL.product)}${BREAK}\\big/ ${at(y, LEVEL.prefix)}`, LEVEL.inner]
            : unbroken(RULES.quotient!)([x, y], at),
    },
  };
}

/** Fills lines with whole terms. Only a term that no line can hold is broken between its factors. */
function fill(latex: string, width: number): string[] {
  const terms = latex.split(/\n(?=[+-] )/);
  const pieces = terms.flatMap((term) => (widthOf(term) > width ? term.split(BREAK) : term));
  const lines = [pieces[0]];
  for (const piece of pieces.slice(1)) {
    if (widthOf(lines.at(-1) + piece) > width) lines.push(piece);
    else lines[lines.length - 1] += ` ${piece}`;
  }
  return lines.map((line) => line.replaceAll(BREAK, ' '));
}

/** A left side that is long takes lines of its own, and a reason goes where there is room. */
export function alignedLines(notation: Notation, lines: readonly Line[]): string {
  const broken = breakable(notation);
  const lefts = lines.map(({ left }) => (left ? print(broken, left) : ''));
  const isShort = (left: string): boolean => widthOf(left) <= LINE_WIDTH / 4;
  const room = LINE_WIDTH - Math.max(0, ...lefts.filter(isShort).map(widthOf));
  const rows = lines.flatMap(({ relation = '=', right, reason }, k) => {
    const [first, ...rest] = fill(print(broken, right), room);
    const above = isShort(lefts[k]) ? [] : fill(lefts[k], room).map((line) => `&${line}`);
    const left = above.length > 0 ? '' : lefts[k].replaceAll(BREAK, ' ');
    const sign = isSentence(lines[k]) ? '' : RELATIONS[relation];
    const own = [`${left} &${sign} ${first}`.trimStart()];
    own.push(...rest.map((line) => `&\\quad {}${line}`));
    if (reason) {
      const isBeside = widthOf(rest.at(-1) ?? first) + reason.length + 4 <= room;
      own.push(`${isBeside ? own.pop() : '&'} \\qquad ${latexText(`(${reason})`)}`);
    }
    return [...above, ...own];
  });
  return environment('aligned', rows);
}
