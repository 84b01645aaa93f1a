import { memoized } from '../../core/memory.js';
import type { Labels } from '../../terms/format.js';
import type { Term } from '../../terms/term.js';
import { shortText } from './steps.js';

const LONGEST_NAME = 24;
const SPELLINGS: Record<string, string> = { '+': 'p', '-': 'm', '~': 'rev_', '·': '_dot_' };

/** Distinct identifiers that recall their terms, such as `s_kp1_j_` for s[k + 1, j]. The last _ keeps them from any keyword. */
export function identifiers(labels: Labels): (x: Term) => string {
  const taken = new Set<string>();
  return memoized((x) => {
    const spelt = shortText(x, labels)
      .replace(/ /g, '')
      .replace(/\^-1/g, '_inv')
      .replace(/[-+~·]/g, (sign) => SPELLINGS[sign])
      .replace(/[^A-Za-z0-9]+/g, '_')
      .replace(/^_|_$/g, '');
    const stem = /^[A-Za-z]/.test(spelt) && spelt.length <= LONGEST_NAME ? spelt : 'part';
    let name = `${stem}_`;
    for (let k = 2; taken.has(name); k++) name = `${stem}_${k}_`;
    taken.add(name);
    return name;
  });
}
