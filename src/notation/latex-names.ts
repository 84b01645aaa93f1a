/** Names and plain text in LaTeX. */

const GREEK = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau ' +
  'upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'
).split(' ');
const GREEK_LETTERS = 'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ';

/** 'alpha' for α. Any other character stays. */
export const spellGreek = (letter: string): string =>
  GREEK[GREEK_LETTERS.indexOf(letter)] ?? letter;

const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** The characters of our own output that pdflatex cannot set as text. */
const SIGNS: Readonly<Record<string, string>> = {
  '∧': '\\wedge',
  '⌋': '\\rfloor',
  '⌊': '\\lfloor',
};
const MATHEMATICAL = new RegExp(`[${GREEK_LETTERS}∧⌋⌊₀-₉]`, 'g');

function inMathMode(character: string): string {
  const digit = character.normalize('NFKC');
  return /\d/.test(digit) ? `{}_${digit}` : (SIGNS[character] ?? `\\${spellGreek(character)}`);
}

/** Any text, as LaTeX that shows it inside a formula. */
export function latexText(text: string): string {
  const escaped = text
    .replace(/\s+/g, ' ')
    .replace(/[\\^~#$%&_{}]/g, (c) => SPECIAL[c] ?? `\\${c}`)
    .replace(MATHEMATICAL, (c) => `\\(${inMathMode(c)}\\)`);
  return `\\text{${escaped}}`;
}

function latexWord(word: string): string {
  const greek = word.length === 1 ? spellGreek(word) : word;
  if (GREEK.includes(greek)) return `\\${greek}`;
  if (/^(?:[a-zA-Z]|\d+)$/.test(word)) return word;
  return /^\w+$/.test(word) ? `\\mathit{${word.replaceAll('_', '\\_')}}` : latexText(word);
}

/** `u[1,-2]` as the word u and the indices 1 and -2. */
export function splitName(name: string): [word: string, indices: string[]] {
  const [word] = name.split('[');
  return [word, name.slice(word.length).match(/-?\d+/g) ?? []];
}

/** `c0`, `c_0`, `c₀` and `c[0]` become c_{0}; `alpha` becomes \alpha. */
export function latexName(name: string, more: readonly string[] = []): string {
  const [word, indices] = splitName(name);
  const [, stem = word, digits, suffix] = /^(\p{L}+)(?:([\d₀-₉]+)|_(.+))$/u.exec(word) ?? [];
  const own = [digits?.normalize('NFKC'), suffix && latexWord(suffix)].filter(Boolean);
  const subscripts = [...own, ...indices, ...more];
  return latexWord(stem) + (subscripts.length > 0 ? `_{${subscripts.join(',')}}` : '');
}

/** Those of `names` that would look like another. The shortest of each kind keeps its looks. */
export function lookalikes(names: Iterable<string>): Set<string> {
  const looks = new Set<string>();
  const ordered = [...new Set(names)].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  return new Set(ordered.filter((name) => looks.size === looks.add(latexName(name)).size));
}
