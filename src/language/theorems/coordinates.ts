/** The prover names coordinates a_e1, m_e12 and s_re. A script writes a[1], m[1,2] and re(s). */
import { readBladeName } from '../../clifford/notation.js';
import type { GenericSymbol } from '../definitions.js';

/** The prover puts primes on a name that is already taken. */
const WORD = /([\p{L}_][\p{L}\p{M}\p{N}_]*)'*/gu;

function coordinate(word: string, symbols: readonly GenericSymbol[], dimension: number): string {
  for (const { kind, name } of symbols) {
    if (kind === 'scalars' || !word.startsWith(`${name}_`)) continue;
    const blade = word.slice(name.length + 1);
    const indices = blade === '1' ? [0] : readBladeName(blade, dimension);
    if (indices) return `${name}[${indices.join()}]`;
  }
  return word;
}

/** An assumption of a proof, as a formula of the language. */
export function withCoordinates(
  assumption: string,
  symbols: readonly GenericSymbol[],
  dimension: number,
  isComplex: boolean,
): string {
  const longestFirst = symbols.toSorted((a, b) => b.name.length - a.name.length);
  const isScalar = (word: string): boolean =>
    symbols.some(({ kind, name }) => kind === 'scalars' && name === word);
  const spell = (word: string): string =>
    isScalar(word) ? word : coordinate(word, longestFirst, dimension);
  return assumption.replace(WORD, (whole, word: string) => {
    const [, owner, part] = (isComplex && /^(.+)_(re|im)$/.exec(word)) || [];
    if (part) return `${part}(${spell(owner)})`;
    return whole === word ? spell(word) : coordinate(word, longestFirst, dimension);
  });
}
