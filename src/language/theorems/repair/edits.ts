/** The slips that a formula may hold, each as the change of its text that would undo it. */
import type { Fraction } from 'fraction.js';
import { COST, type Edit } from '../../../prover/repair/search.js';
import { textOf, type Expression, type Syntax } from '../../syntax.js';
import { isAtomic, partsOf, piecesOf, wholePiece, type Piece, type Splice } from './text.js';

/** The change, and the part of the formula in which a reader will see it. */
export interface Revision {
  readonly splices: readonly Splice[];
  readonly within: Expression;
}

/** Each may be mistaken for another of its group. */
const LOOKALIKES = [
  ['rev', 'involute', 'conjugate'],
  ['leftContraction', 'rightContraction'],
  ['designant', 'rightDesignant'],
  ['dual', 'undual'],
  ['cos', 'sin'],
  ['cosh', 'sinh'],
  ['re', 'im'],
  ['scalar', 'vector', 'bivector'],
  ['*', '·', '∧'],
];
const REMOVABLE = ['rev', 'involute', 'conjugate', 'inv', 'conj', 'dual', 'undual'];
/** So much more does an edit of the range of an index cost, which few points can test. */
const BOUNDS = 0.6;
const MOST_EXCHANGED = 40;

const othersLike = (word: string): string[] =>
  (LOOKALIKES.find((group) => group.includes(word)) ?? []).filter((other) => other !== word);

const pairsOf = <X>(items: readonly X[]): [X, X][] =>
  items.flatMap((x, k) => items.slice(k + 1).map((y): [X, X] => [x, y]));

const levelOf = (node: Expression): string | undefined =>
  node.type === 'chain' ? node.links[0].operator.replace('-', '+').replace('/', '*') : undefined;

const replacing = ({ span }: Expression, text: string): Splice => [span.start, span.end, text];
const bracketed = (node: Expression): string =>
  isAtomic(node) ? textOf(node.span) : `(${textOf(node.span)})`;

/** Where a node stands. */
interface Place {
  readonly parent: Expression;
  /** It is an index, an exponent, a grade or a bound; or the argument of a function, which may be one. */
  readonly isIndex: boolean;
  /** The call or the entry that it is an argument of, if any. */
  readonly owner?: Expression;
}

export interface Vocabulary {
  /** What could have been meant in the place of this name. */
  readonly alternatives: (name: string) => readonly string[];
  /** Undefined for a parameter or a loop variable, which may be anything. */
  readonly isInteger: (name: string) => boolean | undefined;
}

class Reviser {
  readonly edits: Edit<Revision>[] = [];
  /** The names, entries and calls, outside indices and inside them. */
  private readonly atoms: { node: Expression; place: Place }[] = [];

  constructor(
    private readonly root: Expression,
    private readonly vocabulary: Vocabulary,
  ) {
    this.visit(root, { parent: root, isIndex: false });
    this.exchanges();
  }

  private add(cost: number, within: Expression, ...splices: Splice[]): void {
    const { root } = this;
    const isInBounds = root.type === 'forAll' && splices[0][0] > root.body.span.end;
    this.edits.push({ cost: cost + (isInBounds ? BOUNDS : 0), draft: () => ({ splices, within }) });
  }

  /** Whether it can be an integer, as far as its form tells. */
  private mayCount(node: Expression): boolean {
    if (node.type === 'name') return this.vocabulary.isInteger(node.name) !== false;
    return (
      node.type === 'number' ||
      (['chain', 'prefix'].includes(node.type) && partsOf(node).every((x) => this.mayCount(x)))
    );
  }

  private visit(node: Expression, place: Place): void {
    const isIndex = place.isIndex && this.mayCount(node);
    const here = { ...place, isIndex };
    const within = place.owner ?? place.parent;
    const isTerm = isAtomic(node) || node.type === 'chain' || node.type === 'prefix';
    const isSum = levelOf(node) === '+';
    const standsAlone = place.parent === node || place.parent.type !== 'chain';
    if (node.type === 'number') this.number(node, here);
    if (node.type === 'name' || node.type === 'postfix') this.atoms.push({ node, place: here });
    if (node.type === 'prefix') this.prefix(node, within);
    if (node.type === 'chain') this.chain(node, here);
    if (node.type === 'postfix') this.postfix(node);
    if (isTerm && !isSum && standsAlone && !isIndex && place.parent.type !== 'prefix')
      this.summand(wholePiece(node), node);
    if (isSum && standsAlone && !isIndex) this.rescale(wholePiece(node), node);
    if (isIndex && node.type !== 'number' && (standsAlone || levelOf(place.parent) !== '+'))
      this.shift(node, here);
    if (isTerm && node.type !== 'number' && !(isIndex && !place.owner)) this.operand(node, here);
    partsOf(node).forEach((part, k) => {
      if (
        node.type === 'postfix' &&
        k === 0 &&
        part.type === 'name' &&
        node.suffixes[0].type !== 'member'
      )
        return this.head(part, node);
      if (node.type === 'forAll' && node.binders.some(({ name }) => name === part)) return;
      const opens =
        (k > 0 &&
          (node.type === 'postfix' ||
            node.type === 'hasGrade' ||
            node.type === 'forAll' ||
            levelOf(node) === '^')) ||
        node.type === 'range';
      const owner =
        opens && node.type !== 'forAll'
          ? place.owner && node.type === 'range'
            ? place.owner
            : node
          : isIndex
            ? place.owner
            : undefined;
      this.visit(part, { parent: node, isIndex: opens || isIndex, owner });
    });
  }

  private number(node: Syntax<'number'>, { parent, owner, isIndex }: Place): void {
    const within = owner ?? parent;
    const written = textOf(node.span);
    for (const word of othersLike(written)) this.add(COST.index, within, replacing(node, word));
    if (!/^\d{1,9}$/.test(written)) return;
    const n = Number(written);
    // A number that stands out is likely to have been one of the others.
    const all = (textOf(this.root.span).match(/\b\d+\b/g) ?? []).map(Number);
    const usual = all.filter((m) => m === n).length === 1 ? all : [];
    for (const m of new Set([n + 1, n - 1, n + 2, n - 2, 2 * n, n / 2, 1, ...usual])) {
      const isPlain =
        Number.isInteger(m) &&
        m !== n &&
        (m > 0 || (isIndex && parent.type !== 'chain' && parent.type !== 'prefix'));
      const cost =
        Math.abs(m - n) === 1 ? COST.index : usual.includes(m) ? COST.coefficient : COST.far;
      if (isPlain && (m !== 1 || levelOf(parent) !== '^'))
        this.add(cost, within, replacing(node, String(m)));
    }
  }

  /** An index that is one or two off. */
  private shift(node: Expression, { parent, owner }: Place): void {
    const text = textOf(node.span);
    const needsBrackets =
      (parent.type === 'chain' || parent.type === 'prefix') &&
      node.span.source.text[node.span.start - 1] !== '(';
    const isTight =
      parent.type === 'postfix' && parent.suffixes[0].type === 'index' && !text.includes(' ');
    if (
      node.type === 'chain' &&
      levelOf(node) === '+' &&
      node.links.at(-1)!.operand.type === 'number'
    )
      return;
    for (const step of ['+ 1', '- 1', '+ 2', '- 2']) {
      const shifted = isTight ? text + step.replace(' ', '') : `${text} ${step}`;
      this.add(
        step.endsWith('1') ? COST.index : COST.far,
        owner ?? parent,
        replacing(node, needsBrackets ? `(${shifted})` : shifted),
      );
    }
    if (node.type === 'name') this.add(COST.name, owner ?? parent, replacing(node, `-${text}`));
  }

  private prefix(node: Syntax<'prefix'>, within: Expression): void {
    const { start } = node.span;
    const isInverse =
      levelOf(within) === '^' && textOf(node.span) === '-1' && node.span.end === within.span.end;
    if (!isInverse)
      this.add(node.operator === '~' ? COST.reverse : COST.sign, within, [start, start + 1, '']);
  }

  /** A lost inverse, reverse or square. */
  private operand(node: Expression, { parent, owner }: Place): void {
    const isBase = parent.type === 'chain' && levelOf(parent) === '^' && parent.first === node;
    const hasBrackets =
      !isAtomic(node) &&
      /^\(.*\)$/s.test(node.span.source.text.slice(node.span.start - 1, node.span.end + 1)) &&
      (parent.type === 'chain' || parent.type === 'prefix');
    const margin = Number(hasBrackets);
    const text = bracketed(node);
    const within = owner ?? (parent.type === 'chain' || parent.type === 'prefix' ? parent : node);
    const write = (cost: number, changed: string): void =>
      this.add(cost + (isAtomic(node) || hasBrackets ? 0 : 0.25), within, [
        node.span.start - margin,
        node.span.end + margin,
        changed,
      ]);
    if (node.type !== 'prefix') write(COST.reverse, `~${text}`);
    if (!isBase && levelOf(node) !== '^') {
      write(COST.inverse, `${text}^-1`);
      write(COST.name, `${text}^2`);
    }
    for (const name of ['involute', 'conjugate']) write(COST.far, `${name}(${textOf(node.span)})`);
  }

  /** The sign and the coefficient of a term. */
  private summand(piece: Piece, within: Expression): void {
    const { operator, at, start, text } = piece;
    if (operator) this.add(COST.sign, within, [at, at + 1, operator === '+' ? '-' : '+']);
    else if (!/^[-−]/.test(text) && text !== '0') this.add(COST.sign, within, [start, start, '-']);
    this.rescale(piece, within);
  }

  private rescale(piece: Piece, within: Expression): void {
    const { node, operator, at, end } = piece;
    const isProduct =
      node.type === 'chain' && levelOf(node) === '*' && piece.text === textOf(node.span);
    const isBareSum = levelOf(node) === '+' && piece.text === textOf(node.span);
    const factors = isProduct
      ? piecesOf(node)
      : [{ ...piece, operator: undefined, text: isBareSum ? `(${piece.text})` : piece.text }];
    const isNumber = ({ text }: Piece): boolean => /^[-−]?[\d.]+$/.test(text);
    const divides = factors.some((factor) => factor.operator === '/' && isNumber(factor));
    const rest = factors
      .filter((x) => !isNumber(x))
      .map((x, k) => (x.operator ?? '*') + (k === 0 ? x.text.replace(/^[-−]/, '') : x.text))
      .join('');
    const draft = ({ s, n, d }: Fraction): Revision => {
      const last = d > 1n && divides && !isNumber(factors[0]);
      const size = last ? `${n}${rest}/${d}` : `${n}${d > 1n ? `/${d}` : ''}${rest}`;
      const sign = operator ? (s < 0n ? '- ' : '+ ') : s < 0n ? '-' : '';
      return { splices: [[at, end, sign + size.replace(/^1\*/, '')]], within };
    };
    this.edits.push({ cost: COST.coefficient, fits: true, draft });
  }

  private chain(node: Syntax<'chain'>, { isIndex, owner }: Place): void {
    const [pieces, level, within] = [piecesOf(node), levelOf(node), owner ?? node];
    const dropping = (k: number): Splice =>
      k > 0
        ? [pieces[k - 1].end, pieces[k].end, '']
        : [pieces[0].start, pieces[1].start, { '-': '-', '/': '1/' }[pieces[1].operator!] ?? ''];
    if (level === '^') return this.add(COST.inverse, within, dropping(1));
    pieces.forEach((piece, k) => {
      const { operator, at, text } = piece;
      this.add(isIndex && text === '1' ? COST.index : COST.far, within, dropping(k));
      if (level === '+' && !isIndex) return this.summand(piece, within);
      if (!operator) return;
      const opposite = { '+': '-', '-': '+', '*': '/', '/': '*' }[operator];
      if (opposite)
        this.add(level === '+' ? COST.sign : COST.inverse + 0.05, within, [at, at + 1, opposite]);
      for (const other of isIndex ? [] : othersLike(operator))
        this.add(COST.far, within, [at, at + 1, other]);
    });
    for (const [x, y] of pairsOf(pieces.slice(0, MOST_EXCHANGED))) {
      const isIdle = level === '+' && (x.operator ?? '+') === y.operator;
      const isNear = pieces.indexOf(y) === pieces.indexOf(x) + 1 && level !== '+';
      if (!isIdle)
        this.add(
          isNear ? COST.order : COST.name,
          within,
          [x.start, x.end, y.text],
          [y.start, y.end, x.text],
        );
    }
  }

  private postfix(node: Syntax<'postfix'>): void {
    const args = partsOf(node).slice(1);
    for (const [x, y] of pairsOf(args.slice(0, 4)))
      this.add(COST.order, node, replacing(x, textOf(y.span)), replacing(y, textOf(x.span)));
    if (args.length === 1 && REMOVABLE.includes(textOf(node.first.span)))
      this.add(COST.inverse, node, replacing(node, bracketed(args[0])));
  }

  /** The name of a function or of a sequence. */
  private head(name: Syntax<'name'>, call: Expression): void {
    for (const other of [...othersLike(name.name), ...this.vocabulary.alternatives(name.name)])
      this.add(COST.name + 0.2, call, replacing(name, other));
  }

  /** One name or entry for another, and two that have changed places. */
  private exchanges(): void {
    const { root, vocabulary } = this;
    const atoms = this.atoms
      .filter(({ node }) => node.span.end - node.span.start <= 24)
      .slice(0, MOST_EXCHANGED);
    const text = ({ node }: (typeof atoms)[number]): string => textOf(node.span);
    const binders = root.type === 'forAll' ? root.binders.map(({ name }) => name.name) : [];
    for (const atom of atoms) {
      const { node, place } = atom;
      const within = place.owner ?? (place.parent.type === 'chain' ? place.parent : node);
      const present = new Set(
        atoms
          .filter((other) => other.place.isIndex === place.isIndex && other.node.type === node.type)
          .map(text),
      );
      const absent =
        node.type !== 'name'
          ? []
          : binders.includes(node.name)
            ? binders
            : vocabulary.alternatives(node.name);
      for (const other of new Set([...present, ...absent]))
        if (other !== text(atom))
          this.add(COST.name + (present.has(other) ? 0.1 : 0.3), within, replacing(node, other));
    }
    for (const [x, y] of pairsOf(atoms)) {
      if (
        text(x) === text(y) ||
        x.place.isIndex !== y.place.isIndex ||
        y.node.span.start < x.node.span.end
      )
        continue;
      this.add(COST.name + 0.15, root, replacing(x.node, text(y)), replacing(y.node, text(x)));
    }
    const names = atoms.filter(({ node }) => node.type === 'name');
    for (const side of root.type === 'compare' ? partsOf(root) : [root])
      for (const [x, y] of pairsOf([...new Set(names.map(text))])) {
        const inside = names.filter(
          (atom) =>
            [x, y].includes(text(atom)) &&
            atom.node.span.start >= side.span.start &&
            atom.node.span.end <= side.span.end,
        );
        if (inside.length > 2)
          this.add(
            COST.name + 0.35,
            side,
            ...inside.map((atom) => replacing(atom.node, text(atom) === x ? y : x)),
          );
      }
  }
}

export function revisionsOf(formula: Expression, vocabulary: Vocabulary): Edit<Revision>[] {
  return new Reviser(formula, vocabulary).edits;
}
