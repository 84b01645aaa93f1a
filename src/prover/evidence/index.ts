import type { Evidence } from '../methods/method.js';
import { COQ_CHECKER } from './coq-checker.js';
import { GP_PENCIL_CHECKER } from './gp.js';

/** One file for each checker, with what the parts share stated once. It is accepted only if every part is. */
export function joinEvidence(parts: readonly Evidence[]): Evidence[] {
  const join = (checker: Evidence['checker'], prelude: string, wrap: Wrapper): Evidence[] => {
    const texts = [
      ...new Set(parts.flatMap((part) => (part.checker === checker ? part.text : []))),
    ];
    const shared = texts.some((text) => text.includes(prelude)) ? [prelude] : [];
    const bodies = texts.map((text) => text.replace(prelude, ''));
    return texts.length === 0 ? [] : [{ checker, text: wrap(shared, bodies).join('\n') }];
  };
  return [...join('coq', COQ_CHECKER, inModules), ...join('gp', GP_PENCIL_CHECKER, inSequence)];
}

type Wrapper = (shared: readonly string[], bodies: readonly string[]) => string[];

const inModules: Wrapper = (shared, bodies) => [
  ...shared,
  ...bodies.map((text, k) => `Module Part${k + 1}.\n${text}End Part${k + 1}.\n`),
];

/** A part that fails quits with the status 1. */
const inSequence: Wrapper = (shared, bodies) => [
  'default(parisizemax, 2^30);',
  ...shared,
  ...bodies,
  'print("accepted");\nquit(0);\n',
];
