import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { isPlainFormula } from '../../src/notebook/export/latex-text.js';
import { latexDocument } from '../../src/notebook/export/latex.js';
import { blocksOf } from '../../src/notebook/prose.js';
import { readScript } from '../../src/notebook/script.js';
import { hasTool, runPdflatex } from '../support/tools.js';

const prose = (text) => ({ kind: 'text', text, results: [] });
function code(text) {
  const results = [...new Session().run(text, { formats: ['text', 'latex'] })];
  return { kind: 'code', text, results };
}

const GALLERY = 'src/notebook/gallery';
const galleryProse = readdirSync(GALLERY)
  .flatMap((file) => readScript(readFileSync(`${GALLERY}/${file}`, 'utf8')))
  .filter(({ kind }) => kind === 'text')
  .map(({ text }) => prose(text));

test("the gallery's formulas stay formulas", () => {
  const spans = galleryProse.flatMap(({ text }) => blocksOf(text)).flatMap(({ spans }) => spans);
  const formulas = spans.filter(({ kind }) => kind === 'formula' || kind === 'displayed');
  expect(formulas.length).toBeGreaterThan(10);
  expect(formulas.filter(({ text }) => !isPlainFormula(text))).toEqual([]);
});

test.skipIf(!hasTool('pdflatex'))("it compiles, and users' text stays text", () => {
  const trap = '\\errmessage{ran} ^^5cerrmessage{ran} \\end{code} } % & # _ ~ é ж 中 😀 α₁ ∧ ·';
  const quoted = JSON.stringify(trap);
  const formulas = [
    '\\errmessage{ran}',
    '^^5cerrmessage{ran}',
    'x}',
    'a & b',
    'x % y',
    'é',
    '\\R',
    'α_1 ≤ x²',
  ];
  const cells = [
    ...galleryProse,
    prose(
      `# ${trap} $x$\n${trap} \`${trap}\`\n- [${trap}\n\n${formulas.map((x) => `$${x}$`).join(' ')}`,
    ),
    code(
      `# ${trap}\n\nprint(${quoted}); table([${quoted}, "q1"], [[1, ${quoted}]]); load(${quoted})`,
    ),
    code(
      '3^3000; 1..500; identity(14); (1 + z)^30; 1/(1 - z)^30; pade([1, 0, 1], 1, 1)\nhelp pade',
    ),
    code('noncommuting a, b; explain a^-1 - b^-1 == a^-1*(b - a)*b^-1; verify a*b == b*a'),
    code('vectors u, w; explain u*w*u == 2*(u·w)*u - (u·u)*w; u*w*u'),
  ];
  const document = latexDocument(cells, () => 'figure');
  const { accepted, log } = runPdflatex(document);
  expect(accepted, log.slice(-1500)).toBe(true);
  expect(log).not.toMatch(/Overfull \\hbox \(\d\d/);
  expect(document).toContain('\\(α_1 ≤ x²\\)');
  expect(document).toContain('\\begin{aligned}');
});
