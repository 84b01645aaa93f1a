import { csvText } from '../../formats/output/csv.js';
import type { OutputFormat } from '../../formats/output/format-value.js';
import { latexText } from '../../notation/index.js';
import type { Verdict } from '../../prover/types.js';

/** Rounded upwards, so that it is still a bound. */
function bound(chance: number): string {
  return chance > 0 ? `1e${Math.ceil(Math.log10(chance))}` : '0';
}

/** The word, and then the details. Those of a refutation can be pasted back in as they are. */
function lines(verdict: Verdict, hasVectors: boolean): string[] {
  const everywhere = hasVectors && verdict.verdict !== 'refuted' && verdict.verdict !== 'undecided';
  const scope = verdict.algebra
    ? ` in ${verdict.algebra}`
    : everywhere
      ? ' in every dimension and signature'
      : '';
  const head = verdict.verdict + scope;
  switch (verdict.verdict) {
    case 'proved':
      return [head, ...verdict.nonZero.map((quantity) => `assuming ${quantity} != 0`)];
    case 'refuted': {
      const { statements, left, right } = verdict.counterexample;
      const values = statements.length > 0 ? [statements.join('; ')] : [];
      return [head, ...values, `# left:  ${left}`, `# right: ${right}`];
    }
    case 'probable': {
      const chance = `the chance of error is at most ${bound(verdict.errorBound)}`;
      const branch = verdict.branched
        ? ['it tests values for zero, and only the branch of generic values was tried']
        : [];
      return [head, chance, ...branch, verdict.reason];
    }
    case 'undecided':
      return [head, verdict.reason];
  }
}

/** An assumption can run to thousands of terms. JSON has it whole. */
const LONGEST_ASSUMPTION = 300;

function shortened(line: string): string {
  if (!line.startsWith('assuming') || line.length <= LONGEST_ASSUMPTION) return line;
  const terms = line.split(/ [+-] /).length;
  const start = line.slice(0, LONGEST_ASSUMPTION / 4).replace(/ [+-] \S*$| [+-]?$/, '');
  return `${start} + ... (${terms} terms) != 0`;
}

export function renderVerdict(verdict: Verdict, hasVectors: boolean, format: OutputFormat): string {
  if (format === 'json') return JSON.stringify(verdict);
  const all = lines(verdict, hasVectors).map(shortened);
  if (format === 'csv') return all.map(csvText).join(',');
  if (format !== 'latex') return all.join('\n  ');
  return `\\begin{array}{l} ${all.map(latexText).join(' \\\\ ')} \\end{array}`;
}
