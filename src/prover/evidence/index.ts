import type { Evidence } from '../methods/method.js';
import { GP_PENCIL_CHECKER } from './gp.js';

/** One file for each checker. It is accepted only if every part is. */
export function joinEvidence(parts: readonly Evidence[]): Evidence[] {
  const textsFor = (checker: Evidence['checker']): string[] => [
    ...new Set(parts.filter((part) => part.checker === checker).map(({ text }) => text)),
  ];
  const modules = textsFor('coq').map(
    (text, k) => `Module Part${k + 1}.\n${text}End Part${k + 1}.\n`,
  );
  const scripts = textsFor('gp');
  const shared = scripts.some((text) => text.includes(GP_PENCIL_CHECKER))
    ? [GP_PENCIL_CHECKER]
    : [];
  const checks = scripts.map((text) => text.replace(GP_PENCIL_CHECKER, ''));
  const files: Evidence[] = [];
  if (modules.length > 0) files.push({ checker: 'coq', text: modules.join('\n') });
  if (scripts.length > 0) {
    const text = [
      'default(parisizemax, 2^30);',
      ...shared,
      ...checks,
      'print("accepted");\nquit(0);\n',
    ];
    files.push({ checker: 'gp', text: text.join('\n') });
  }
  return files;
}
