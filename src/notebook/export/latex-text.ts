/** Users' text and formulas in a document for pdflatex. None of it may act as a command. */
import katex from 'katex';

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

const words = (text: string): string[] => text.trim().split(/\s+/);

const GREEK =
  words(`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota
  κkappa λlambda μmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
  ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega`);
const SIGNS =
  words(`∧wedge ∨vee ·cdot ⋅cdot ×times ±pm ∓mp ≠neq ≤leq ≥geq ≈approx ≡equiv ∼sim ∞infty
  →to ←leftarrow ↦mapsto ⇒Rightarrow ⇔Leftrightarrow ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset
  ∀forall ∃exists ∂partial ∇nabla ∑sum ∏prod ∫int √surd ⌊lfloor ⌋rfloor ⟨langle ⟩rangle ⊗otimes ⊕oplus
  ⊥perp ∘circ ℓell ′prime ✓checkmark`);

/** The characters that pdflatex does not know, or knows only in text. */
const SYMBOLS = new Map<string, string>([
  ...[...GREEK, ...SIGNS].map((entry) => [entry[0], `\\${entry.slice(1)}`] as const),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((c, digit) => [c, `{}_${digit}`] as const),
  ...[...'⁰¹²³⁴⁵⁶⁷⁸⁹'].map((c, digit) => [c, `{}^${digit}`] as const),
  ...[...'ℂℕℚℝℤ'].map((c) => [c, `\\mathbb{${c.normalize('NFKC')}}`] as const),
  ['⁻', '{}^-'],
  ['−', '-'],
]);

/** Those that mean the same to KaTeX and to amsmath, and that only set mathematics. */
const COMMANDS = new Set([
  ...[...GREEK, ...SIGNS].map((entry) => entry.slice(1)),
  ...words(`frac dfrac tfrac cfrac binom sqrt left right middle big Big bigg Bigg bigl bigr Bigl Bigr
    biggl biggr mathbf mathrm mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol operatorname
    text textbf textit textrm hat widehat tilde widetilde bar overline underline vec dot ddot check
    overset underset stackrel overbrace underbrace substack boxed phantom displaystyle textstyle
    limits quad qquad dots ldots cdots vdots ddots le ge ne ll gg cong simeq propto mid parallel not
    neg land lor ast star dagger bullet odot setminus supset supseteq varnothing bigwedge bigoplus
    bigotimes bigcup bigcap oint iint rightarrow leftrightarrow Leftarrow longrightarrow longmapsto
    Longrightarrow implies iff lceil rceil lvert rvert lVert rVert vert Vert lbrace rbrace lrcorner
    llcorner top bot hbar Re Im varrho varpi colon bmod pmod sin cos tan cot sec csc sinh cosh tanh
    coth arcsin arccos arctan exp log ln lim limsup liminf max min sup inf det dim ker deg arg gcd
    square hline`),
]);
const ENVIRONMENTS = /\\(?:begin|end)\{(?:[pbBvV]?matrix|cases|aligned|gathered|array)\}/g;

export function escapeText(text: string): string {
  return text
    .normalize()
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replace(/[\\^~#$%&_{}]/g, (c) => ESCAPES[c] ?? `\\${c}`);
}

/** For a typewriter font: every space is kept, nothing forms a ligature, and any line can break. */
export function escapeCode(line: string): string {
  const pieces =
    line
      .replaceAll('\t', '  ')
      .normalize()
      .match(/[^ ]{1,20}| /gu) ?? [];
  const escaped = pieces.map((piece, k) => {
    if (piece === ' ') return '\\ ';
    const text = escapeText(piece).replace(/[-<>,`'](?=[-<>,`'])|[!?](?=`)/g, '$&{}');
    return (pieces[k + 1] ?? ' ') === ' ' ? text : `${text}\\allowbreak{}%\n`;
  });
  // TeX reads lines of a limited length.
  return escaped.map((piece, k) => (k % 100 === 99 ? `${piece}{}%\n` : piece)).join('');
}

/** Whether a formula from a text cell can go into the document as it is. */
export function isPlainFormula(latex: string): boolean {
  const commands = latex.replace(ENVIRONMENTS, ' ').match(/\\(?:[A-Za-z]+|[^]?)/g) ?? [];
  const isKnown = (command: string): boolean =>
    COMMANDS.has(command.slice(1)) || /^\\[\\,;:! {}|%#&_]$/.test(command);
  // ^^5c is TeX's way to write a backslash.
  if (!commands.every(isKnown) || /\^\^|[%#]/.test(latex.replace(/\\[^]/g, ''))) return false;
  const outsideText = latex.replace(/\\text\{[^{}]*\}/g, '');
  if ([...outsideText].some((c) => !/[\n -~]/.test(c) && !SYMBOLS.has(c))) return false;
  try {
    katex.renderToString(latex, { strict: 'ignore', output: 'mathml' });
    return true;
  } catch {
    return false;
  }
}

/** Lines for the preamble. A character that pdflatex cannot set shows as its code, such as [U+4E2D]. */
export function characterDeclarations(body: string): string[] {
  return [...new Set(body.match(/[^\0-~]/gu))].sort().map((character) => {
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    const symbol = SYMBOLS.get(character);
    if (symbol) return `\\DeclareUnicodeCharacter{${code}}{\\ensuremath{${symbol}}}`;
    const fallback = `\\DeclareUnicodeCharacter{${code}}{\\mbox{[U+${code}]}}`;
    return `\\ifcsname u8:\\detokenize{${character}}\\endcsname\\else${fallback}\\fi`;
  });
}
