/**
 * Moves a point until given statements hold at it. One unknown after another meets the statements that
 * it completes: by isolation, by linear algebra, and on what is left by chords of quadrics. All of
 * this only proposes values. Whoever relies on a statement evaluates it afterwards.
 */
import type { Fraction } from 'fraction.js';
import { LimitError } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import { echelon, nullSpace } from '../../linear/dense/elimination.js';
import { ZERO, gradePart, mul, reverse } from '../../terms/build.js';
import { solvedFor } from '../../terms/isolate.js';
import { clausesOf, equal, isEquation, sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { atomsOf } from '../../terms/walk.js';
import { halvingSum, type Draws } from './draws.js';
import { coordinatesOf } from './model.js';
import { keyOf, type Point, type Unknown } from './point.js';
import { isExact, quadraticRoots } from './reals.js';

const ATTEMPTS = 14;
/** With more, special values are tried before linear algebra. */
const MOST_CHEAP_COORDINATES = 16;

/** Values for the unknowns of a block. */
type Values = readonly unknown[];
/** The coordinates of left − right, for several equations. */
type Residual = Map<string, Fraction>;

/** The values origin + Σ t_k directions[k]. */
interface Flat {
  readonly origin: Values;
  readonly directions: readonly Values[];
}

/** x², without a root at its top. */
function squared(x: Term): Term {
  if (x.kind !== 'function') return mul(x, x);
  const [y] = x.args as readonly Term[];
  return x.name === 'sqrt' ? y : x.name === 'norm' ? gradePart(mul(y, reverse(y)), 0) : mul(x, x);
}

/** An equation with the same solutions and perhaps more, whose sides are more nearly polynomials. */
function rationalized(equation: Statement): Statement {
  const sides = sidesOf(equation);
  const isRoot = (x: Term): boolean =>
    x.kind === 'function' && ['sqrt', 'norm', 'abs'].includes(x.name);
  if (equation.kind !== 'equal' || !sides.some(isRoot)) return equation;
  return equal(squared(sides[0]), squared(sides[1]));
}

/** Relations that together make the statement true, with one operand of each `or` chosen at random. */
export function relationsFor(statement: Statement, draws: Draws): Statement[] {
  const clauses = clausesOf(statement);
  if (statement.isArithmetic) return [statement];
  if (statement.kind === 'and') return clauses.flatMap((clause) => relationsFor(clause, draws));
  if (statement.kind === 'or') return relationsFor(draws.pick(clauses), draws);
  const denied = statement.kind === 'not' ? clauses[0] : undefined;
  const x = denied?.kind === 'is' && denied.property === 'invertible' && sidesOf(denied)[0];
  return [x && x.kind !== 'matrix' && draws.random.uniform() < 0.5 ? equal(x, ZERO) : statement];
}

/** Σ weights[k] residuals[k], without its zeros. */
function combined(residuals: readonly Residual[], weights: readonly number[]): Residual {
  const total: Residual = new Map();
  residuals.forEach((residual, k) => {
    for (const [key, c] of residual)
      total.set(key, rational.add(total.get(key) ?? rational.zero, c.mul(weights[k])));
  });
  return new Map([...total].filter(([, c]) => c.n !== 0n));
}

/** Some unknowns, and the relations that they are to meet while the others stay. */
class Block {
  private readonly equations: readonly Statement[];

  constructor(
    private readonly point: Point,
    private readonly draws: Draws,
    private readonly unknowns: readonly Unknown[],
    private readonly relations: readonly Statement[],
  ) {
    this.equations = relations.filter(isEquation).map(rationalized);
  }

  private moveTo(values: Values): void {
    this.unknowns.forEach((unknown, k) => (unknown.value = values[k]));
    this.point.refresh();
  }

  /** It moves there, and says whether nothing is known to be wrong. */
  private suits(values: Values, relations = this.relations): boolean {
    const { point } = this;
    this.moveTo(values);
    const holds = (): boolean =>
      relations.every((relation) => point.scope.truthOf(relation) !== false) &&
      this.unknowns.every((unknown) => point.admits(unknown, unknown.value));
    return point.attempt(holds) === true;
  }

  private residual(values: Values, equations: readonly Statement[]): Residual {
    const { point } = this;
    this.moveTo(values);
    const entries = equations.flatMap((equation, k) =>
      [...coordinatesOf(point.model, point.scope.gapOf(equation))].map(([place, c]) => {
        if (!isExact(c)) throw new LimitError('an equation is not rational');
        return [`${k} ${place}`, c] as const;
      }),
    );
    return new Map(entries);
  }

  /** origin + Σ steps[k] directions[k] */
  private along({ origin, directions }: Flat, steps: readonly Fraction[]): Values {
    const { model } = this.point;
    const moves = [...steps.keys()].filter((k) => steps[k].n !== 0n);
    return origin.map((x, i) =>
      halvingSum(model, [x, ...moves.map((k) => model.scale(steps[k], directions[k][i]))]),
    );
  }

  private step(origin: Values, direction: Values, t: Fraction | number): Values {
    return this.along({ origin, directions: [direction] }, [rational.from(t)]);
  }

  private get zero(): Values {
    return this.unknowns.map(() => this.point.model.ring.zero);
  }

  /** A combination of at most so many directions of the flat. */
  private directionIn({ directions }: Flat, most: number, range: number): Values {
    const chosen = this.draws.shuffled(directions).slice(0, most);
    const steps = chosen.map(() => this.draws.factor(range));
    return this.along({ origin: this.zero, directions: chosen }, steps);
  }

  private isAffineOn(flat: Flat, equation: Statement): boolean {
    const direction = this.directionIn(flat, Infinity, 30);
    const bend = this.point.attempt(() => {
      const at = (t: number): Residual =>
        this.residual(this.step(flat.origin, direction, t), [equation]);
      return combined([at(0), at(1), at(2)], [1, -2, 1]);
    });
    return bend?.size === 0;
  }

  /** The part of the flat on which affine equations hold. Its origin keeps the coordinates that are free. */
  private cut(flat: Flat, equations: readonly Statement[]): Flat | undefined {
    const { origin, directions } = flat;
    const base = this.residual(origin, equations);
    const columns = directions.map((direction) =>
      combined([this.residual(this.step(origin, direction, 1), equations), base], [1, -1]),
    );
    const keys = [...new Set([base, ...columns].flatMap((column) => [...column.keys()]))];
    const filled = columns.reduce((count, { size }) => count + size, 0);
    this.point.meter.spend(filled * Math.min(keys.length, columns.length) ** 1.5);
    const matrix = keys.map((key) => [...columns, base].map((c) => c.get(key) ?? rational.zero));
    const n = directions.length;
    const solutions = nullSpace(rational, echelon(rational, matrix).rows, n + 1);
    if (solutions.at(-1)?.[n].n !== 1n) return undefined;
    const [particular, ...free] = [solutions.at(-1)!, ...solutions.slice(0, -1)].map((steps) =>
      steps.slice(0, n),
    );
    return {
      origin: this.along(flat, particular),
      directions: free.map((steps) => this.along({ origin: this.zero, directions }, steps)),
    };
  }

  /** An equation that bends may be affine on the solutions of the others, as x a x = x is given a x a = a. */
  private flatten(origin: Values): { flat: Flat; bent: Statement[] } | undefined {
    const directions = this.unknowns.flatMap((unknown, k) =>
      this.draws.basis(unknown).map((unit) => this.zero.with(k, unit)),
    );
    let [flat, bent]: [Flat | undefined, Statement[]] = [
      { origin, directions },
      [...this.equations],
    ];
    while (flat) {
      const on: Flat = flat;
      const affine = bent.filter((equation) => this.isAffineOn(on, equation));
      if (affine.length === 0) return { flat, bent };
      bent = bent.filter((equation) => !affine.includes(equation));
      flat = this.point.attempt(() => this.cut(on, affine));
    }
    return undefined;
  }

  /** Another solution on a line through `from`. Through a rational point of a quadric, most lines have one. */
  private slide(from: Values, flat: Flat, bent: readonly Statement[]): Values | undefined {
    const { draws } = this;
    const across = this.directionIn(
      flat,
      draws.pick([1, 1, 2, 2, 3, Infinity]),
      draws.pick([1, 2]),
    );
    const outwards = this.step(from, flat.origin, -1);
    const direction = this.step(across, outwards, draws.random.integer(0, 2));
    const steps = this.point.attempt(() => {
      const samples = [-1, 0, 1].map((t) => this.residual(this.step(from, direction, t), bent));
      const [a, b] = [combined(samples, [0.5, -1, 0.5]), combined(samples, [-0.5, 0, 0.5])];
      const [key] = [...samples[1].keys(), ...a.keys(), ...b.keys()];
      if (key === undefined) return [draws.factor()];
      const at = (residual: Residual): Fraction => residual.get(key) ?? rational.zero;
      return draws
        .shuffled(quadraticRoots(at(a), at(b), at(samples[1])))
        .filter(({ n }) => n !== 0n);
    });
    return steps
      ?.map((t) => this.step(from, direction, t))
      .find((values) => this.suits(values, this.equations));
  }

  private byIsolation(): boolean {
    const { point, unknowns, equations } = this;
    const isUnknown = (x: Term): boolean =>
      x.kind === 'symbol' &&
      x.declaration === unknowns[0].declaration &&
      point.unknowns.get(keyOf(point.scope.entryOf(x))) === unknowns[0];
    const solve = (equation: Statement): unknown => {
      const part = atomsOf([equation]).find(isUnknown);
      const term = part && solvedFor(equation, part);
      return term && point.scope.valueOf(term);
    };
    const before = [unknowns[0].value];
    return equations.some((equation) => {
      this.moveTo(before);
      const value = point.attempt(() => solve(equation));
      return value !== undefined && this.suits([value]);
    });
  }

  fit(): boolean {
    const { point, draws, unknowns, equations } = this;
    const start = unknowns.map(({ value }) => value);
    if (this.suits(start) || (unknowns.length === 1 && this.byIsolation())) return true;
    const isLarge = unknowns.some((x) => draws.basis(x).length > MOST_CHEAP_COORDINATES);
    for (let attempt = 0; isLarge && attempt < ATTEMPTS && draws.random.uniform() < 0.95; attempt++)
      if (
        this.suits(unknowns.map((x) => draws.special(point, x))) &&
        !unknowns.every(({ value }) => point.model.isScalar(value))
      )
        return true;
    const near = equations.length > 0 ? this.flatten(start) : undefined;
    if (equations.length > 0 && !near) return false;
    if (near?.bent.length === 0 && this.suits(near.flat.origin)) return true;
    const small = (near && near.bent.length < equations.length && this.flatten(this.zero)) || near;
    const flat = small && (small === near ? { ...small.flat, origin: this.zero } : small.flat);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      let values: Values | undefined =
        flat && attempt % 2 === 0
          ? this.step(
              flat.origin,
              this.directionIn(flat, draws.random.integer(1, 3), 1 + (attempt >> 3)),
              1,
            )
          : unknowns.map((x) => (attempt % 4 === 2 ? draws.plain(x) : draws.special(point, x)));
      if (flat && small.bent.length > 0) {
        if (!this.suits(values, equations)) values = this.slide(values, flat, small.bent);
        for (let walk = draws.pick([0, 1, 2, 4]); values && walk > 0; walk--)
          values = this.slide(values, flat, small.bent) ?? values;
      }
      if (values && this.suits(values)) return true;
    }
    return false;
  }
}

/** The unknowns that the relation depends on, as far as it has values. Integers are not solved for. */
function unknownsIn(point: Point, relation: Statement): Unknown[] {
  point.refresh();
  for (const atom of atomsOf([relation])) point.attempt(() => point.scope.valueOf(atom));
  return [...point.read].filter(
    ({ declaration, indices }) => declaration.sort !== 'integer' || indices.length > 0,
  );
}

/** False if it gave up. */
export function satisfy(point: Point, relations: readonly Statement[], draws: Draws): boolean {
  const uses = new Map(relations.map((relation) => [relation, unknownsIn(point, relation)]));
  const isLost = (s: Statement): boolean =>
    uses.get(s)!.length === 0 && point.scope.truthOf(s) === false;
  if (relations.some(isLost)) return false;
  const all = [...new Set([...uses.values()].flat())];
  const isDefined = ({ declaration }: Unknown): boolean =>
    relations.some(
      ({ kind, args: [x] }) =>
        kind === 'equal' && x.kind === 'symbol' && x.declaration === declaration,
    );
  // What has conditions of its own, such as a null vector, is hard to fit once others depend on it.
  const isFree = (x: Unknown): boolean =>
    ![...uses.values()].some((list) => list.length === 1 && list[0] === x);
  const rank = (x: Unknown): number => (isDefined(x) ? 2 : Number(isFree(x)));
  const order =
    draws.random.uniform() < 0.3
      ? draws.shuffled(all)
      : all.toSorted((x, y) => rank(x) - rank(y) || x.declaration.id - y.declaration.id);
  const placed = new Set<Unknown>();
  const isReady = (relation: Statement): boolean => uses.get(relation)!.every((x) => placed.has(x));
  const about = (block: readonly Unknown[]): Statement[] =>
    relations.filter((r) => uses.get(r)!.some((x) => block.includes(x)) && isReady(r));
  for (const unknown of order) {
    placed.add(unknown);
    const own = about([unknown]);
    if (own.length === 0 || new Block(point, draws, [unknown], own).fit()) continue;
    const block = [...new Set(own.flatMap((relation) => uses.get(relation)!))];
    if (block.length < 2 || !new Block(point, draws, block, about(block)).fit()) return false;
  }
  return true;
}
