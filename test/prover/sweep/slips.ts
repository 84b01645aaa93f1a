/** Slips made in the text of a claim by patterns alone, without the parser or the edits of the repair. */
import type { Random } from '../../../src/core/random.js';
import { Session } from '../../../src/language/index.js';
import { parse } from '../../../src/language/parse.js';
import { textOf } from '../../../src/language/syntax.js';
import type { Verdict } from '../../../src/prover/index.js';

const WORDS =
  /^(is|a|an|and|or|for|in|all|given|has|grade|not|if|then|else|scalar|vector|bivector|versor|blade|complex|invertible|even|odd)$/;
const ATOM = String.raw`~?\p{L}\w*(?:\([^()]*\)|\[[^[\]]*\])?(?:\^-?\w)?(?![\w(\[^])`;

type Slip = [
  pattern: RegExp,
  change: (match: RegExpExecArray, names: string[], random: Random) => string,
];

const SLIPS: Slip[] = [
  [/ [+-] /g, ([sign]) => (sign === ' + ' ? ' - ' : ' + ')],
  [/== -?/g, ([text]) => (text.endsWith('-') ? '== ' : '== -')],
  [
    /(?<=[\w)])[+-]\d(?=[,)\]])|(?<=[([,] ?)\d(?=[,)\]])/g,
    ([n]) => n.replace(/\d/, (d) => String(Number(d) + 1)),
  ],
  [/(?<=\^)\d/g, ([n]) => String(Number(n) + 1)],
  [/\^-1/g, () => ''],
  [/~/g, () => ''],
  [new RegExp(String.raw`(?<![\w^~])(${ATOM})\*(${ATOM})`, 'gu'), ([, x, y]) => `${y}*${x}`],
  [/\b\d+(?=\*)|(?<=\/)\d+/g, ([n], _, { integer }) => String(Number(n) + integer(1, 5))],
  [
    /\b\p{L}\w*\b(?![([])/gu,
    ([name], names, { integer }) =>
      names.includes(name) ? names[integer(0, names.length - 1)] : name,
  ],
];

/** At most so many different texts, each one slip away. Only the part before `given` and `for all` changes. */
export function mutantsOf(claim: string, count: number, random: Random): string[] {
  const end = claim.search(/\s(given|for all|in Cl|within)\b|$/);
  const [goal, rest] = [claim.slice(0, end), claim.slice(end)];
  const isWord = ({ 0: name, index }: RegExpExecArray): boolean =>
    WORDS.test(name) && (name !== 'a' || goal.slice(0, index).endsWith('is '));
  const names = [
    ...new Set(
      [...goal.matchAll(SLIPS.at(-1)![0])].filter((m) => !isWord(m)).map(([name]) => name),
    ),
  ];
  const found = new Set<string>();
  for (let turn = 0; turn < 30 * count && found.size < count; turn++) {
    const [pattern, change] = SLIPS[random.integer(0, SLIPS.length - 1)];
    const matches = [...goal.matchAll(pattern)].filter((match) => !isWord(match));
    const match = matches[random.integer(0, matches.length - 1)];
    if (!match) continue;
    const text =
      goal.slice(0, match.index) +
      change(match, names, random) +
      goal.slice(match.index + match[0].length);
    if (text !== goal) found.add(text + rest);
  }
  return [...found];
}

export interface Outcome {
  readonly claim: string;
  readonly mutant: string;
  readonly verdict: Verdict;
  /** What the repair adds to the refutation. */
  readonly seconds: number;
  /** What the proof of the right claim takes. */
  readonly proofSeconds: number;
}

/** Runs a script, and tries mutants of each claim that it proves, just before that claim could become a lemma. */
export function* repairsIn(
  script: string,
  mutate: (claim: string) => string[],
): Generator<Outcome> {
  const session = new Session();
  for (const { span } of parse({ text: script })) {
    const text = textOf(span);
    const claim = /^(?:verify|explain|lemma [^:]+:)\s*(.*)$/s.exec(text)?.[1].replace(/\s+/g, ' ');
    const verdictOf = (source: string, suggestions: boolean): Verdict | undefined =>
      [...session.run(source, { suggestions })][0].verdict;
    const outcomes = (claim ? mutate(claim) : []).flatMap((mutant) => {
      const source = `verify ${mutant}${mutant.includes(' within ') ? '' : ' within 2'}`;
      const start = performance.now();
      const plain = verdictOf(source, false);
      const middle = performance.now();
      const verdict = plain?.verdict === 'refuted' ? verdictOf(source, true) : plain;
      const seconds = (performance.now() - middle - (middle - start)) / 1000;
      return verdict ? [{ claim: claim!, mutant, verdict, seconds }] : [];
    });
    const start = performance.now();
    if (verdictOf(text, false)?.verdict !== 'proved') continue;
    const proofSeconds = (performance.now() - start) / 1000;
    yield* outcomes.map((outcome) => ({ ...outcome, proofSeconds }));
  }
}
