/**
 * Decides where an expansion stops: at atoms, and at parts that it cannot look into but whose type is
 * known. Sound: a leaf is replaced by a general element of its type, which can only add values.
 */
import { sortOf } from '../../../../terms/sorts.js';
import { isStatement, mayLeaveReals, type Node, type Term } from '../../../../terms/term.js';
import { isAtom, nodesOf } from '../../../../terms/walk.js';
import { allNodesOf } from '../../../scope.js';
import type { Sequent } from '../../method.js';
import { union, type Reasons } from '../../ring/reasons.js';
import { only, type Grades } from '../../ring/typing/grades.js';
import type { Typing } from '../../ring/typing/typing.js';

const HIGHEST_BLADE = 8;

export type Leaf = { readonly why: Reasons; readonly isReal: boolean } & (
  | { readonly kind: 'scalar' | 'complexVector' }
  /** A vector has the grade 1. */
  | { readonly kind: 'blade'; readonly grade: number }
  /** Only in coordinates. */
  | { readonly kind: 'general'; readonly grades: Grades }
);

export class Leaves {
  private readonly leaves = new Map<Node, Leaf>();
  private readonly expandable = new Map<Node, boolean>();

  /** The `generalised` parts are leaves even if they could be expanded. */
  constructor(
    private readonly sequent: Sequent,
    private readonly typing: Typing,
    readonly inCoordinates: boolean,
    private readonly generalised: ReadonlySet<Node> = new Set(),
  ) {}

  readonly at = (x: Node): Leaf | undefined => this.leaves.get(x);

  canExpand(root: Node): boolean {
    const isOpen = (x: Node): boolean => !isAtom(x) && !this.expandable.has(x);
    for (const x of nodesOf([root], isOpen)) {
      if (this.expandable.has(x)) continue;
      const opens = this.opens(x);
      const leaf = opens || isStatement(x) || x.kind === 'matrix' ? undefined : this.leafOf(x);
      if (leaf) this.leaves.set(x, leaf);
      this.expandable.set(x, opens || leaf !== undefined);
    }
    return this.expandable.get(root)!;
  }

  /** The nodes that an expansion of the roots visits. */
  nodesIn(roots: readonly Node[]): Node[] {
    return nodesOf(roots, (x) => !this.leaves.has(x) && !isAtom(x));
  }

  leavesIn(roots: readonly Node[]): Term[] {
    return this.nodesIn(roots).filter((x): x is Term => this.leaves.has(x));
  }

  private opens(x: Node): boolean {
    const node: Node = x;
    if (isAtom(x) || this.generalised.has(node) || node.kind === 'if') return false;
    if (node.kind === 'is' && node.args[0].kind === 'matrix') return false;
    if (node.kind === 'basisBlade' || (node.kind === 'constant' && !node.isScalar))
      return this.inCoordinates;
    if ((node.kind === 'grade' || node.kind === 'hasGrade') && node.args[1].kind !== 'number')
      return false;
    return node.args.every((arg) => this.expandable.get(arg));
  }

  /** The root of a negative number is not real, even in a claim that does not name i. */
  private isReal(x: Term): boolean {
    if (x.isArithmetic || (x.kind === 'function' && x.name === 'norm')) return true;
    const isSymbol = x.kind === 'symbol' && !('recurrence' in x.declaration);
    if (this.sequent.complex) return isSymbol && x.declaration.sort === 'vector';
    return isSymbol || !allNodesOf([x]).some(mayLeaveReals);
  }

  private leafOf(x: Term): Leaf | undefined {
    const { typing, inCoordinates } = this;
    const isReal = this.isReal(x);
    if (x.isScalar) return { kind: 'scalar', why: [], isReal };
    if (x.kind === 'symbol' && x.declaration.sort === 'vector')
      return { kind: 'blade', grade: 1, why: [], isReal };
    const { grades, why, blade, complexVector } = typing.typeOf(x);
    if (grades === only(0)) return { kind: 'scalar', why, isReal };
    if (grades === only(1)) return { kind: 'blade', grade: 1, why, isReal };
    if (complexVector && isReal && !this.sequent.algebra)
      return { kind: 'complexVector', why: complexVector, isReal };
    if (!isAtom(x) || sortOf(x) === 'noncommuting') return undefined;
    const grade = Math.log2(grades);
    if (blade && Number.isInteger(grade) && grade <= HIGHEST_BLADE) {
      // Below this dimension every element of one grade is a blade.
      const isSimple = inCoordinates && grade + 2 > this.sequent.algebra!.dimension;
      if (!isSimple) return { kind: 'blade', grade, why: union([why, blade]), isReal };
    }
    return inCoordinates ? { kind: 'general', grades, why, isReal } : undefined;
  }
}
