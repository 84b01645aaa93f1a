import { csvText } from '../../formats/output/csv.js';
import type { OutputFormat } from '../../formats/output/format-value.js';
import { latexText } from '../../notation/index.js';
import type { ProofStep, Proved, Verdict } from '../../prover/types.js';

/** A polynomial that is longer than this says less than the divisor that it came from. */
const LONGEST_QUANTITY = 60;
/** An assumption can run to thousands of terms, and a chain of lemmas to dozens of them. JSON has them whole. */
const LONGEST_ASSUMPTION = 300;
const MOST_CONDITIONS = 12;

/** Rounded upwards, so that it is still a bound. */
function bound(chance: number): string {
  return chance > 0 ? `1e${Math.ceil(Math.log10(chance))}` : '0';
}

function shortened(quantity: string): string {
  if (quantity.length <= LONGEST_ASSUMPTION) return quantity;
  const terms = quantity.split(/ [+-] /).length;
  const start = quantity.slice(0, LONGEST_ASSUMPTION / 4).replace(/ [+-] \S*$| [+-]?$/, '');
  return `${start} + ... (${terms} terms)`;
}

/** The conditions of a proof as a paper would say them; none where its short quantities say more. */
export function conditionsInWords({ nonZero, conditions = [], method }: Proved): readonly string[] {
  const isShort =
    method === 'expansion' && nonZero.every(({ length }) => length <= LONGEST_QUANTITY);
  return isShort ? [] : conditions;
}

function conditionLines(verdict: Proved): string[] {
  const conditions = conditionsInWords(verdict);
  if (conditions.length === 0)
    return verdict.nonZero.map((quantity) => `assuming ${shortened(quantity)} != 0`);
  const hidden = conditions.length - MOST_CONDITIONS;
  const shown =
    hidden > 1
      ? [
          ...conditions.slice(0, MOST_CONDITIONS),
          `${hidden} more such conditions, which --format json lists`,
        ]
      : conditions;
  return shown.map((condition) => `assuming ${condition}`);
}

function groundsLines(verdict: Proved): string[] {
  const { method, hypotheses = [], lemmas = [], scalars, hasExample } = verdict;
  const how = [
    ...(method ? [`by ${method}`] : []),
    ...(lemmas.length > 0
      ? [`from ${lemmas.length > 1 ? 'the lemmas' : 'the lemma'} ${lemmas.join(', ')}`]
      : []),
    ...(scalars ? [`for ${scalars} scalars`] : []),
  ];
  return [
    ...hypotheses.map((hypothesis) => `given ${hypothesis}`),
    ...conditionLines(verdict),
    ...(how.length > 0 ? [how.join(', ')] : []),
    ...(hasExample === false
      ? ['no example was found in which the hypotheses hold and the inverses exist']
      : []),
  ];
}

/** The word, and then the details. Those of a refutation can be pasted back in as they are. */
function lines(verdict: Verdict): string[] {
  const holds = verdict.verdict === 'proved' || verdict.verdict === 'probable';
  const scope = verdict.algebra ? `in ${verdict.algebra}` : holds && verdict.scope;
  const head = scope ? `${verdict.verdict} ${scope}` : verdict.verdict;
  switch (verdict.verdict) {
    case 'proved':
      return [head, ...groundsLines(verdict)];
    case 'refuted': {
      const { counterexample, remark, suggestions = [], changes } = verdict;
      const { statements, left, right } = counterexample;
      const values = statements.length > 0 ? [statements.join('; ')] : [];
      const comments = [
        ...(verdict.scalars === 'complex'
          ? ['the scalars are complex, since the claim names i']
          : []),
        ...(remark ? [remark] : []),
        ...suggestions.flatMap((claim, k) => [
          `true: ${claim}`,
          ...(changes && claim.length > LONGEST_QUANTITY ? [`  with ${changes[k]}`] : []),
        ]),
      ];
      return [
        head,
        ...values,
        `# left:  ${left}`,
        `# right: ${right}`,
        ...comments.map((line) => `# ${line}`),
      ];
    }
    case 'probable': {
      const chance = `the chance of error is at most ${bound(verdict.errorBound)}`;
      const branch = verdict.branched
        ? ['it tests values for zero, and only the branch of generic values was tried']
        : [];
      return [
        head,
        chance + (verdict.scalars ? `, for ${verdict.scalars} scalars` : ''),
        ...branch,
        verdict.reason,
      ];
    }
    case 'undecided':
      return [head, verdict.reason];
  }
}

function stepHeading(step: ProofStep, place: number): string[] {
  const where = step.case ? `for ${step.case}: ` : '';
  return [
    `${place + 1}. ${where}${step.claim}`,
    `   by ${step.method}${step.from.length > 0 ? ', from' : ''}`,
    ...step.from.map((fact) => `     ${fact}`),
  ];
}

export function renderVerdict(verdict: Verdict, format: OutputFormat): string {
  // Evidence goes to files of its own.
  if (format === 'json') return JSON.stringify({ ...verdict, evidence: undefined });
  const steps = verdict.verdict === 'proved' ? (verdict.steps ?? []) : [];
  if (format === 'latex') {
    const stepRows = steps.flatMap((step, k) => [
      latexText(`${k + 1}. ${step.case && `for ${step.case}, `}by ${step.method}`),
      `\\quad ${step.statementLatex}`,
      ...(step.latex ? [`\\quad ${step.latex}`] : []),
    ]);
    return `\\begin{array}{l} ${[...lines(verdict).map(latexText), ...stepRows].join(' \\\\ ')} \\end{array}`;
  }
  const calculation = ({ text }: ProofStep): string[] =>
    text ? text.split('\n').map((line) => `   ${line}`) : [];
  const all = [
    ...lines(verdict),
    ...steps.flatMap((step, k) => [...stepHeading(step, k), ...calculation(step)]),
  ];
  return format === 'csv' ? all.map(csvText).join(',') : all.join('\n  ');
}
