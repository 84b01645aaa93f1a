import { add, number } from '../../terms/build.js';
import { FALSE, TRUE, conjunctsOf, less, not, sidesOf, truth } from '../../terms/statements.js';
import { isStatement, type Node, type Statement, type Term } from '../../terms/term.js';
import { rewriter } from '../../terms/walk.js';
import { decideIn, entails, farPart, isSatisfiable, type Range } from './integers.js';

/** So many base cases are the most that a guard may leave behind. */
const EDGE = 8;

/** Replaces each comparison of integers that `decide` settles, and so each `if` that turns on one. */
export function settle<N extends Node>(
  node: N,
  decide: (condition: Statement) => boolean | undefined,
): N extends Term ? Term : Statement {
  return rewriter((part) => {
    if (part.kind === 'forAll' || part.kind === 'fold') return part;
    if (!isStatement(part) || !part.isArithmetic || part === TRUE || part === FALSE)
      return undefined;
    const answer = decide(part);
    return answer === undefined ? part : truth(answer);
  })(node);
}

/**
 * The general case of a range: the part in which a recurrence is past its first terms, and the indices
 * just below are in the range too. It is found by demand. Whatever is assumed is handed back as a guard,
 * and the search proves the rest of the range apart. That is how base cases arise.
 */
export class Region {
  private far: Range;

  constructor(
    readonly range: Range,
    variables: readonly Term[],
  ) {
    this.far = farPart(range, variables);
  }

  /** The parts of the conditions that have to be assumed; undefined if the general case denies them. */
  assume(conditions: Range): Range | undefined {
    const open = conditions.flatMap(conjunctsOf).filter((c) => !entails(this.range, c));
    const added = open.filter((condition) => !entails(this.far, condition));
    if (added.length > 0 && !isSatisfiable([...this.far, ...added])) return undefined;
    this.far = [...this.far, ...added];
    return open;
  }

  /** Whether the condition fails only near an edge of the range, or away from its general case. */
  isUsual(condition: Statement): boolean {
    const [left, right] = sidesOf(condition);
    if (condition.kind !== 'less' && condition.kind !== 'atMost') return true;
    return (
      entails(this.far, condition) || entails(this.range, less(left, add(right, number(EDGE))))
    );
  }

  /** The node in the general case, with the guards that select its branches. */
  choose<N extends Node>(node: N): { chosen: N extends Term ? Term : Statement; guards: Range } {
    const guards: Statement[] = [];
    const chosen = settle(node, (condition) => {
      const known = decideIn(this.range, condition);
      if (known !== undefined) return known;
      const denied = this.assume([not(condition)]);
      guards.push(...(denied ?? this.assume([condition]) ?? [condition]));
      return !denied;
    });
    return { chosen, guards };
  }
}
