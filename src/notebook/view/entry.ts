import type { Entry } from '../engine/messages.js';
import { element } from './dom.js';
import { inlineProse } from './prose.js';

/** The signature of a function of the user's is its whole definition. */
const LONGEST_SIGNATURE = 400;

export function entryView({ signature, summary }: Entry): HTMLElement {
  const cut = signature.length > LONGEST_SIGNATURE ? '…' : '';
  return element(
    'div',
    'entry',
    element('code', 'signature', signature.slice(0, LONGEST_SIGNATURE) + cut),
    element('p', {}, ...inlineProse(summary)),
  );
}
