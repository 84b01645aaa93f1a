/** Evaluates an expression. The same code runs over numbers, symbols and the prover's fields. */
import { entryOf } from '../core/memory.js';
import { hasGrade } from '../terms/statements.js';
import { Scope, boxed, located, type Code } from './compiled/code.js';
import { compileComprehension } from './compiled/comprehension.js';
import { compileFunction, compileLambda, compileLet } from './compiled/functions.js';
import { compileChain, compileComparison, compileConditional } from './compiled/operators.js';
import { compileJunction, compilePrefix } from './compiled/operators.js';
import { compileNamed, compilePostfix } from './compiled/postfix.js';
import { compileForAll, type Environment } from './compiled/quantifier.js';
import type { Context } from './context.js';
import type { Definition, Globals, Recipe } from './definitions.js';
import { settled } from './derivation/leaves.js';
import { locate } from './errors.js';
import { LIMITS, checkLimit } from './limits.js';
import { readNumber, shortInteger } from './literals.js';
import { needsAlgebra, predefinedValue, unknownName } from './names.js';
import type { Expression, Name } from './syntax.js';
import { rangeValue } from './theorems/open-lists.js';
import { anIndex, assertOfEach } from './theorems/operations.js';
import { hasProperty } from './theorems/properties.js';
import { asRecurrence, labelled } from './theorems/recurrences.js';
import { holdsTerms, symbolValue } from './theorems/terms.js';
import { gradePart } from './values/arithmetic.js';
import { equate, negation } from './values/compare.js';
import { geometryOver, type Geometry } from './values/geometry.js';
import { inOneField } from './values/lists.js';
import { aCount, aScalar, squareMatrixOf } from './values/read.js';
import { boolean, mapList, recordOf, string, type Value } from './values/value.js';

export function topLevel(globals: Globals): Environment {
  return { scope: new Scope(compile, globals), frame: [] };
}

export function evaluateRecipe({ expression, globals, geometry }: Recipe, context: Context): Value {
  const code = compile(expression, new Scope(compile, globals));
  return boxed(code([], { ...context, geometry: instanceOf(geometry, context) }));
}

/** The algebra with the values that its generic scalars have in this evaluation, if they have any. */
function instanceOf(geometry: Geometry | undefined, context: Context): Geometry | undefined {
  if (!geometry?.gram?.symbols.every(({ name }) => context.symbols.has(name))) return geometry;
  const { ring, work } = context;
  const { recipe } = geometry.gram;
  return entryOf(work.geometries, geometry, () => {
    const { field, rows } = inOneField(
      ring,
      squareMatrixOf(aScalar)(evaluateRecipe(recipe, context)),
    );
    return geometryOver(geometry.name, field, rows, ring.generic?.watched);
  });
}

function compile(node: Expression, scope: Scope): Code {
  /** An operation on the values of all its operands. */
  const strict = (
    operands: readonly Expression[],
    operation: (context: Context, ...values: Value[]) => Value,
  ): Code => {
    const codes = operands.map((operand) => compile(operand, scope));
    return (frame, context) => {
      try {
        const values: Value[] = [];
        for (let k = 0; k < codes.length; k++) values.push(boxed(codes[k](frame, context)));
        return operation(context, ...values);
      } catch (error) {
        throw locate(error, node.span);
      }
    };
  };
  switch (node.type) {
    case 'name':
      return compileName(node, scope);
    case 'number': {
      const short = shortInteger(node);
      return short === undefined ? strict([], (context) => readNumber(node, context)) : () => short;
    }
    case 'string':
      return () => string(node.value);
    case 'boolean':
      return () => boolean(node.value);
    case 'list': {
      const codes = node.items.map((item) => compile(item, scope));
      return located(node.span, (frame, context) =>
        mapList(codes, (code) => boxed(code(frame, context))),
      );
    }
    case 'record': {
      const fields = compileNamed(node.entries, scope);
      return located(node.span, (frame, context) => recordOf(fields(frame, context)));
    }
    case 'range':
      return strict([node.from, node.to], ({ ring }, from, to) => rangeValue(ring, from, to));
    case 'not':
      return strict([node.operand], ({ ring }, x) => negation(ring, x));
    case 'is':
      return strict([node.operand], (context, x) => hasProperty(context, x, node.property));
    case 'hasGrade':
      return strict([node.operand, node.grade], gradeClaim);
    case 'comprehension':
      return compileComprehension(node, scope);
    case 'function':
      return compileLambda(node, scope);
    case 'let':
      return compileLet(node, scope);
    case 'if':
      return compileConditional(node, scope);
    case 'and':
    case 'or':
      return compileJunction(node, scope);
    case 'compare':
      return compileComparison(node, scope);
    case 'forAll':
      return compileForAll(node, scope);
    case 'chain':
      return compileChain(node, scope);
    case 'prefix':
      return compilePrefix(node, scope);
    case 'postfix':
      return compilePostfix(node, scope);
  }
}

function gradeClaim(context: Context, x: Value, k: Value): Value {
  if (holdsTerms(x) || holdsTerms(k)) return assertOfEach(x, (term) => hasGrade(term, anIndex(k)));
  return equate(context, x, gradePart(context.ring, x, aCount(k)));
}

function compileName({ name, span }: Name, { globals, locals }: Scope): Code {
  const slot = locals.lastIndexOf(name);
  if (slot >= 0) return (frame) => frame[slot];
  const definition = globals.get(name);
  /** A function is the same in every context, unless it makes blades. */
  let constant: Value | undefined;
  return (_, context) => {
    if (constant) return constant;
    try {
      const value = definition
        ? force(definition, globals, context)
        : predefinedValue(name, context);
      if (!value)
        throw unknownName(
          name,
          context.geometry,
          [...locals.toReversed(), ...context.definitions.keys()],
          span,
        );
      if (
        definition
          ? definition.kind === 'function'
          : value.kind === 'function' && !needsAlgebra(name)
      )
        constant = value;
      return definition?.kind === 'deferred' ? labelled(context, value, name) : value;
    } catch (error) {
      throw locate(error, span);
    }
  };
}

/** A named function reads its globals as the statement that calls it sees them. */
const functions = new WeakMap<Globals, Map<Definition, Value>>();

function force(definition: Definition, globals: Globals, context: Context): Value {
  if (definition.kind === 'symbol')
    return context.labels
      ? symbolValue(definition.symbol)
      : context.symbols.get(definition.symbol.name)!;
  if (definition.kind === 'function') {
    const { statement } = definition;
    const known = entryOf(functions, globals, () => new Map());
    return entryOf(known, definition, () => {
      const make = compileFunction(statement.name.name, statement, new Scope(compile, globals));
      return asRecurrence(definition, globals, make([]));
    });
  }
  if (definition.kind === 'value' && !(definition.recipe && context.exactOnly))
    return definition.holdsTerms && !context.ring.numbers.exact
      ? settled(context.ring, definition.value)
      : definition.value;
  const { work } = context;
  if (!work.forced.has(definition)) {
    checkLimit('the chain of definitions', ++work.depth, LIMITS.recursion);
    work.forced.set(definition, evaluateRecipe(definition.recipe!, context));
    work.depth--;
  }
  return work.forced.get(definition)!;
}
