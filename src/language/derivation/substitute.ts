/** `subs`: exact values go into the terms. Floats and matrices are computed with. */
import { InputError } from '../../core/errors.js';
import { suggestion } from '../../core/suggest.js';
import { simplify } from '../../derivation/normal/simplify.js';
import { sortName, substitution } from '../../derivation/substitute.js';
import { isClosed } from '../../derivation/work.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import {
  declareSymbol,
  isStatement,
  type Declaration,
  type Node,
  type Term,
} from '../../terms/term.js';
import { atomsOf, rebuild } from '../../terms/walk.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import { SPARE_VARIABLE } from '../syntax.js';
import { Z, geometryOf, toTerm, valueOfNode } from '../theorems/terms.js';
import { index } from '../values/access.js';
import { valueAt } from '../values/arithmetic.js';
import { relate } from '../values/compare.js';
import { fieldOf } from '../values/elements.js';
import { aList, asScalar, expected } from '../values/read.js';
import { square } from '../values/square.js';
import { describe, isElement, isMatrix, list, type Value } from '../values/value.js';
import { workingIn } from './exact.js';
import { leavesOf, mapLeaves, settled } from './leaves.js';
import { asFunctionOfZ, valueOfTerm } from './meaning.js';

const entriesOf = (x: Value): readonly Value[] => ('items' in x ? x.items.flatMap(entriesOf) : [x]);

/** The symbols that the keys name. A family takes a list, with a value for each member. */
function declarationsFor(
  { definitions }: Context,
  values: ReadonlyMap<string, Value>,
): Map<Declaration, Value> {
  const symbols = [...definitions.values()].flatMap((x) => (x.kind === 'symbol' ? x.symbol : []));
  const pairs = [...values].flatMap(([name, value]): [Declaration, Value][] => {
    const definition = definitions.get(name);
    if (definition?.kind === 'symbol') return [[definition.symbol.declaration, value]];
    if (!definition && (name === 'z' || name === SPARE_VARIABLE) && Z.kind === 'symbol')
      return [[Z.declaration, value]];
    const members = definition?.kind === 'deferred' ? definition.symbols : [];
    if (!members[0]?.family?.statement.startsWith(`${name} =`))
      throw new InputError(
        `${name} is not a symbol${suggestion(
          name,
          symbols.map((x) => x.name),
        )}`,
      );
    const given = aList(value).length === members.length ? aList(value) : entriesOf(value);
    if (given.length !== members.length)
      throw new InputError(
        `${name} has ${members.length} members, got ${aList(value).length} values`,
      );
    return members.map(({ declaration }, k) => [declaration, given[k]]);
  });
  return new Map(pairs);
}

const isRounded = (x: Value): boolean =>
  x.kind === 'quotient' ? x.numerator.some(isRounded) : isElement(x) && !fieldOf(x).exact;

function checkSort(declaration: Declaration, value: Value): void {
  const { sort, grade, name } = declaration;
  const k = sort === 'scalar' ? 0 : sort === 'vector' ? 1 : grade && T.integerOf(grade);
  const grades = value.kind === 'multivector' ? value.value.grades() : [0];
  const suits =
    value.kind === 'square'
      ? sort === 'noncommuting'
      : sort !== 'integer' &&
        (k === undefined ||
          grades.every((g) => g === k) ||
          asScalar(value)?.field.isZero(asScalar(value)!.value));
  if (!suits)
    throw new InputError(`${name} stands for ${sortName(declaration)}, got ${describe(value)}`);
}

export function substituted(context: Context, x: Value, given: ReadonlyMap<string, Value>): Value {
  const { ring } = context;
  const values = declarationsFor(context, given);
  const all = leavesOf(
    list([x, ...values.values()]),
    (leaf) => 'geometry' in leaf || leaf.kind === 'quotient',
  );
  const geometry = geometryOf(all);
  /** Stand-ins for the values that no term can hold. */
  const computed = new Map<Term, Value>();
  const assignment = (declaration: Declaration, indices: readonly Term[]): Term | undefined => {
    const whole = values.get(declaration);
    if (!whole) return undefined;
    const at = indices.map((k) => valueOfNode(k));
    if (
      at.length > 0 &&
      !('items' in whole) &&
      whole.kind !== 'function' &&
      whole.kind !== 'sequence'
    )
      throw expected(`a list or a function for the entries of ${declaration.name}`, whole);
    const entry =
      whole.kind === 'function' && at.length > 0
        ? whole.call(context, at)
        : index(context, whole, at);
    const value = declaration.sort === 'noncommuting' && isMatrix(entry) ? square(entry) : entry;
    if (value.kind === 'list')
      throw new InputError(
        `${declaration.name} stands for ${sortName(declaration)}, got a list; vector(list) makes a vector of it`,
      );
    if (value.kind !== 'square' && !isRounded(value)) return toTerm(value);
    checkSort(declaration, value);
    const standIn = T.symbol(declareSymbol(declaration.name, declaration.sort, declaration.grade));
    computed.set(standIn, value);
    return standIn;
  };
  const compute = (term: Term): Value =>
    valueOfTerm(context, { kind: 'term', term, geometry }, (y) => {
      if (y.kind !== 'symbol' || y === Z || computed.has(y)) return computed.get(y);
      throw new NotExactError(
        `beside floats or matrices every symbol needs a value, and ${formatNode(y)} has none`,
      );
    });
  const changed = workingIn(
    geometry,
    (work) => {
      const replace = substitution(assignment, [...values.keys()], work);
      const valueOf = (node: Node): Value => {
        const isComputed = atomsOf([node]).some((atom) => computed.has(atom));
        if (!isStatement(node))
          return isComputed
            ? compute(node)
            : valueOfNode(isClosed(node) ? node : simplify(node, work), geometry);
        if (!['equal', 'less', 'atMost'].includes(node.kind)) return valueOfNode(node, geometry);
        const [a, b] = node.args as Term[];
        if (isComputed)
          return relate(
            context,
            node.kind === 'equal' ? '==' : node.kind === 'less' ? '<' : '<=',
            compute(a),
            compute(b),
          );
        return valueOfNode(rebuild(node, [simplify(a, work), simplify(b, work)]), geometry);
      };
      const point = Z.kind === 'symbol' ? values.get(Z.declaration) : undefined;
      return mapLeaves(x, (leaf) => {
        if (leaf.kind === 'term') return valueOf(replace(leaf.term));
        if (leaf.kind === 'statement') return valueOf(replace(leaf.statement));
        if (!point || (leaf.kind !== 'quotient' && leaf.kind !== 'series')) return leaf;
        const isExact = leaf.kind === 'series' && ring.numbers.exact && !isRounded(point);
        return isExact ? valueOf(replace(toTerm(leaf))) : valueAt(ring, leaf, point);
      });
    },
    context.checkpoint,
  );
  return mapLeaves(settled(ring, changed), (leaf) => asFunctionOfZ(context, leaf));
}
