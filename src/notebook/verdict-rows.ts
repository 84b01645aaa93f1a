/** All that a verdict says but its steps, as labelled rows. The page and the exports lay them out. */
import { conditionsInWords } from '../language/output/verdict.js';
import type { ProofStep, Proved, Verdict } from '../prover/types.js';

export interface Row {
  readonly label: string;
  /** In the notation of the language, unless they are `prose`. */
  readonly items: readonly string[];
  readonly kind?: 'prose' | 'warning';
}

function proofRows(verdict: Proved): Row[] {
  const { nonZero, hypotheses = [], lemmas = [], method, hasExample } = verdict;
  const conditions = conditionsInWords(verdict);
  const assumed = conditions.length > 0 ? conditions : nonZero.map((x) => `${x} ≠ 0`);
  const noExample = 'No values were found for which the hypotheses hold and the inverses exist.';
  return [
    { label: 'Given', items: hypotheses },
    // Long ones must not hide those after them.
    { label: 'Assuming', items: assumed.toSorted((a, b) => a.length - b.length) },
    { label: lemmas.length > 1 ? 'Lemmas' : 'Lemma', items: lemmas },
    { label: 'Method', items: method ? [method] : [], kind: 'prose' },
    { label: 'No example', items: hasExample === false ? [noExample] : [], kind: 'warning' },
  ];
}

function refutationRows(verdict: Verdict & { verdict: 'refuted' }): Row[] {
  const { counterexample, remark, suggestions = [] } = verdict;
  const { statements, left, right } = counterexample;
  return [
    { label: 'Counterexample', items: statements.length > 0 ? [statements.join('; ')] : [] },
    { label: 'Left side', items: [left] },
    { label: 'Right side', items: [right] },
    { label: 'Remark', items: remark ? [remark] : [], kind: 'prose' },
    { label: 'True instead', items: suggestions },
  ];
}

/** The statement of a verdict, if its cell has several claims that must be told apart. */
export function claimOf(
  { start, end }: { start: number; end: number },
  source: string,
): string | undefined {
  const claims = source.match(/\b(?:verify|explain|lemma)\b/g) ?? [];
  return claims.length > 1 ? source.slice(start, end) : undefined;
}

/** `text` is the verdict as the command line prints it: its word and scope, then the details. */
export function describeVerdict(
  verdict: Verdict,
  text: string,
): { scope: string; rows: Row[]; steps: readonly ProofStep[] } {
  const [head, ...lines] = text.split('\n  ');
  const isDecided = verdict.verdict === 'proved' || verdict.verdict === 'refuted';
  const scalars = isDecided && verdict.scalars ? `, with ${verdict.scalars} scalars` : '';
  const rows: Row[] =
    verdict.verdict === 'proved'
      ? proofRows(verdict)
      : verdict.verdict === 'refuted'
        ? refutationRows(verdict)
        : [{ label: 'Why', items: lines, kind: 'prose' }];
  return {
    scope: (head.slice(verdict.verdict.length) + scalars).replace(/^,? /, ''),
    rows: rows.filter(({ items }) => items.length > 0),
    steps: (verdict.verdict === 'proved' && verdict.steps) || [],
  };
}
