/** The letters of a rewriting system, and the terms that they stand for. */
import { combination, product, type Summand } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { TooLarge } from '../pencil/pencil.js';
import { UNIT, type Monomial, type Polynomial } from './polynomial.js';

/** Of two letters of one weight, that of the later role is rewritten into that of the earlier. */
const ROLES = ['scalar', 'vector', 'complexVector', 'vectorProduct', 'general'] as const;
export type Role = (typeof ROLES)[number];

const LETTERS_PER_ROLE = 0x2000;

export class Alphabet {
  private readonly letters = new Map<Term, string>();
  private readonly entries = new Map<string, { term: Term; weight: number }>();

  add(term: Term, role: Role, weight: number): string {
    if (this.letters.size === LETTERS_PER_ROLE) throw new TooLarge();
    const letter = String.fromCharCode(ROLES.indexOf(role) * LETTERS_PER_ROLE + this.letters.size);
    this.letters.set(term, letter);
    this.entries.set(letter, { term, weight });
    return letter;
  }

  letterOf(term: Term): string | undefined {
    return this.letters.get(term);
  }

  termOf(letter: string): Term {
    return this.entries.get(letter)!.term;
  }

  roleOf(letter: string): Role {
    return ROLES[Math.floor(letter.charCodeAt(0) / LETTERS_PER_ROLE)];
  }

  weightOf(letters: string): number {
    let weight = 0;
    for (let k = 0; k < letters.length; k++) weight += this.entries.get(letters[k])!.weight;
    return weight;
  }

  monomial(word: string, scalars = '', coefficient = UNIT.coefficient): Monomial {
    if (word === '' && scalars === '' && coefficient === UNIT.coefficient) return UNIT;
    const [scalarWeight, weight] = [this.weightOf(scalars), this.weightOf(word)];
    return { coefficient, scalars, word, scalarWeight, weight };
  }

  single(letter: string): Monomial {
    return this.roleOf(letter) === 'scalar' ? this.monomial('', letter) : this.monomial(letter);
  }

  /** The polynomial as a term. */
  read(p: Polynomial): Term {
    return combination(
      p.map(({ coefficient, scalars, word }): Summand => {
        return [coefficient, product([...scalars, ...word].map((letter) => this.termOf(letter)))];
      }),
    );
  }
}
