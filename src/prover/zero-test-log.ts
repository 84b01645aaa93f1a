// A claim that finds a generic quantity to be non-zero takes a branch that special values do not.
// A proof covers that branch alone, so the claim sees its values through wrappers that take note.
import { CliffordAlgebra } from '../clifford/algebra.js';
import { Multivector } from '../clifford/multivector.js';
import { InputError } from '../core/errors.js';
import { entryOf } from '../core/memory.js';
import type { Field } from '../fields/field.js';

type Method = (...args: unknown[]) => unknown;

const NEED_A_BASIS: readonly PropertyKey[] = [
  'generator',
  'blade',
  'pseudoscalar',
  'coefficient',
  'gram',
  'dual',
  'undual',
  'complement',
];

/**
 * Who asked. The methods of a multivector and the comparisons are taken for the claim's own. The zero tests
 * of a field or of an algebra may also be those by which an algorithm of the library chooses a pivot.
 */
export type Tester = 'claim' | 'ring';

/** What a test of this name has to find zero in order to say "yes"; nothing for other methods. */
function testedBy<T>(name: PropertyKey, x: Multivector<T>, other: unknown): Multivector<T>[] {
  if (name === 'isZero') return [x];
  if (name === 'equals') return [x.sub(other as Multivector<T>)];
  if (name === 'isScalar') return [x.sub(x.grade(0))];
  if (name === 'isVector') return [x.sub(x.grade(1))];
  const showsGrades = name === 'grades' || name === 'terms';
  return showsGrades ? x.grades().map((k) => x.grade(k)) : [];
}

/** Collects what a claim's own tests found not to be zero. The algebra's inner tests do not count. */
export class ZeroTestLog<T> {
  readonly scalars = new Map<T, Tester>();
  readonly multivectors = new Map<Multivector<T>, Tester>();
  private watching = true;
  private readonly targets = new WeakMap<object, object>();
  private readonly members = new WeakMap<object, object>();

  /** The algebra of generic vectors, whose blades a claim may not name. */
  withoutBasis: CliffordAlgebra<T> | undefined;

  readonly unwatched = <R>(work: () => R): R => {
    const before = this.watching;
    this.watching = false;
    try {
      return work();
    } finally {
      this.watching = before;
    }
  };

  field(field: Field<T>): Field<T> {
    const test = (a: T, tester: Tester): boolean => {
      const answer = field.isZero(a);
      if (this.watching && !answer && this.scalars.get(a) !== 'claim') this.scalars.set(a, tester);
      return answer;
    };
    // The symbolic field's own gcd finds polynomials coprime without a test that could be seen here.
    const withoutShortCuts = { ...field, polynomialGcd: undefined };
    return {
      ...withoutShortCuts,
      isZero: (a) => test(a, 'ring'),
      equals: (a, b) => test(field.sub(a, b), 'claim'),
      log2Abs: (a) => (test(a, 'ring') ? -Infinity : 0),
    };
  }

  /** A multivector or an algebra whose methods are watched, as are those of their results. */
  wrap<V>(value: V): V {
    if (Array.isArray(value) && value[0] instanceof Multivector)
      return value.map((entry: unknown) => this.wrap(entry)) as V;
    if (!(value instanceof Multivector || value instanceof CliffordAlgebra)) return value;
    if (this.targets.has(value)) return value;
    const wrapper = new Proxy(value, { get: (target, name) => this.member(target, name) });
    this.targets.set(wrapper, value);
    return wrapper as V;
  }

  private member(target: object, name: PropertyKey): unknown {
    const member: unknown = Reflect.get(target, name);
    if (typeof member !== 'function' || name === 'constructor') return this.wrapOnce(member);
    return (...given: unknown[]) => {
      const args = given.map((arg) => this.targets.get(arg as object) ?? arg);
      const call = (): unknown => this.wrap((member as Method).apply(target, args));
      if (!this.watching) return call();
      const algebra: unknown = target instanceof Multivector ? target.algebra : target;
      if (algebra === this.withoutBasis && NEED_A_BASIS.includes(name))
        throw new InputError(`${String(name)} depends on the dimension: declare an algebra`);
      const result = this.unwatched(call);
      const [subject, other] = target instanceof Multivector ? [target, ...args] : args;
      const tester = target instanceof Multivector || name === 'equals' ? 'claim' : 'ring';
      if (subject instanceof Multivector) this.note(name, subject as Multivector<T>, other, tester);
      return result;
    };
  }

  /** So that `x.algebra` is always the same object. */
  wrapOnce<V>(value: V): V {
    if (typeof value !== 'object' || value === null) return value;
    return entryOf(this.members, value, () => this.wrap(value)) as V;
  }

  private note(name: PropertyKey, x: Multivector<T>, other: unknown, tester: Tester): void {
    // Whatever is then inverted, as a pivot is, need not be listed twice.
    if (name === 'inv' || name === 'inverse') this.multivectors.delete(x);
    this.unwatched(() => {
      for (const part of testedBy(name, x, other))
        if (!part.isZero() && this.multivectors.get(part) !== 'claim')
          this.multivectors.set(part, tester);
    });
  }
}
