import type { ProofStep, Verdict } from '../../prover/types.js';
import { describeVerdict, type Row } from '../verdict-rows.js';
import { counted, element } from './dom.js';
import { longText } from './long-text.js';
import { typeset } from './math.js';

/** The signs carry the verdict for those who cannot tell the colours apart. */
const SIGNS = { proved: '✓', refuted: '✗', probable: '≈', undecided: '?' };
const LONGEST_CLAIM = 300;
/** Later steps are shown as text, which takes no time to set. */
const MOST_TYPESET_STEPS = 40;

function rowView({ label, items, kind }: Row): HTMLElement[] {
  const text = items.join(items.every(({ length }) => length <= 20) ? ',  ' : '\n');
  const body = kind ? items.map((item) => element('p', {}, item)) : [longText(text)];
  const tone = kind === 'warning' ? 'caution' : '';
  return [element('dt', tone, label), element('dd', tone, ...body)];
}

function stepView(step: ProofStep, place: number): HTMLElement {
  const formula =
    step.latex && place < MOST_TYPESET_STEPS && typeset(`\\displaystyle ${step.latex}`);
  return element(
    'li',
    {},
    step.case !== '' && element('p', {}, 'For ', element('code', {}, step.case), ':'),
    longText(step.claim),
    element('p', 'hint', `by ${step.method}${step.from.length > 0 ? ', from' : ''}`),
    step.from.length > 0 && element('div', 'facts', longText(step.from.join('\n'))),
    formula ? element('div', 'formula', formula) : step.text !== '' && longText(step.text),
  );
}

/** `claim` tells it from the other verdicts of its cell. */
export function verdictView(verdict: Verdict, text: string, claim?: string): HTMLElement {
  const word = verdict.verdict;
  const { scope, rows, steps } = describeVerdict(verdict, text);
  const sign = element('span', { 'aria-hidden': 'true' }, `${SIGNS[word]} `);
  return element(
    'div',
    `verdict ${word}`,
    element('p', 'headline', element('strong', {}, sign, word), scope && ` ${scope}`),
    claim && element('code', 'claim', claim.slice(0, LONGEST_CLAIM)),
    rows.length > 0 && element('dl', {}, ...rows.flatMap(rowView)),
    steps.length > 0 &&
      element(
        'details',
        { class: 'steps', open: 'open' },
        element('summary', {}, `Proof in ${counted(steps.length, 'step')}`),
        element('ol', {}, ...steps.map(stepView)),
      ),
  );
}
