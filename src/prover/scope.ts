/** Which algebras and which scalars a verdict covers. */
import type { Node } from '../terms/term.js';
import { declarationsOf, nodesOf } from '../terms/walk.js';
import type { Setting } from './proposition.js';
import type { Verdict } from './types.js';

export const EVERY_ALGEBRA = 'in every dimension and signature';

/** The nodes, with those of the recurrences that they use. */
export function allNodesOf(roots: readonly Node[]): Node[] {
  return nodesOf([
    ...roots,
    ...declarationsOf(roots).flatMap(({ recurrence }) => recurrence?.body ?? []),
  ]);
}

/** Whether it has a meaning for square matrices. */
export function suitsMatrices(node: Node): boolean {
  if (node.kind === 'symbol') return node.isScalar || node.declaration.sort === 'noncommuting';
  if (node.kind === 'is') return node.property === 'invertible';
  if (node.kind === 'hasGrade')
    return node.args[1].kind === 'number' && node.args[1].value.n === 0n;
  if (node.kind === 'function' || node.kind === 'constant')
    return node.args.every((x) => x.isScalar) && node.isScalar;
  return !['involute', 'grade', 'bilinear', 'basisBlade'].includes(node.kind);
}

export function settingOf(roots: readonly Node[], algebra: Setting['algebra']): Setting {
  const nodes = allNodesOf(roots);
  const isLength = (x: Node): boolean =>
    (x.kind === 'function' && x.name === 'norm' && !x.args[0].isScalar) ||
    (x.kind === 'symbol' && x.declaration.sort === 'complexVector');
  return {
    algebra,
    euclidean: !algebra && nodes.some(isLength),
    complex: nodes.some((x) => x.kind === 'constant' && x.name === 'i'),
  };
}

export function scopeOf(
  { algebra, euclidean, complex }: Setting,
  roots: readonly Node[],
  isNondegenerate = false,
): Pick<Verdict, 'algebra' | 'scope' | 'scalars'> {
  const nodes = allNodesOf(roots);
  const sorts = declarationsOf(roots)
    .filter((d) => !('recurrence' in d))
    .map(({ sort }) => sort);
  const hasScalars = sorts.some((sort) => ['scalar', 'multivector', 'noncommuting'].includes(sort));
  const scalars = hasScalars ? (complex ? 'complex' : 'real') : undefined;
  if (algebra) return { algebra: algebra.name, scope: `in ${algebra.name}`, scalars };
  if (nodes.every((x) => x.isScalar || x.kind === 'not')) return { scalars };
  if (nodes.every(suitsMatrices)) return { scope: 'for square matrices of every size', scalars };
  if (sorts.includes('complexVector'))
    return { scope: 'for complex vectors of every dimension', scalars };
  if (euclidean) return { scope: 'in the Euclidean space of every dimension', scalars };
  return {
    scope: isNondegenerate ? 'in every dimension and non-degenerate signature' : EVERY_ALGEBRA,
    scalars,
  };
}
