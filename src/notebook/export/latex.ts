/** A notebook as a document for pdflatex, with the packages that every installation has. */
import { latexText } from '../../notation/index.js';
import type { ProofStep, Verdict } from '../../prover/types.js';
import type { Result } from '../engine/messages.js';
import { blocksOf, type Block, type Span } from '../prose.js';
import { claimOf, describeVerdict } from '../verdict-rows.js';
import { characterDeclarations, escapeCode, escapeText, isPlainFormula } from './latex-text.js';
import type { ExportedCell } from './snapshot.js';

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,graphicx}
\usepackage[margin=25mm]{geometry}
\setcounter{MaxMatrixCols}{100}
\sloppy
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\newenvironment{code}{\par\raggedright\ttfamily\small\parskip0pt\hyphenchar\font=-1 }{\par}
\newenvironment{result}{\list{}{\leftmargin2em\topsep.5ex\parsep.5ex}\item\relax
  \raggedright\lineskip1ex\lineskiplimit2pt}{\endlist}
% A formula that cannot break shrinks to the width of the line.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{$\displaystyle#1$}%
  \ifdim\wd\fitted>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}`;

/** Past these sizes a formula leaves the page, and its text is set instead. */
const [MOST_LATEX, LONGEST_ROW, MOST_ROWS, LONGEST_NUMBER] = [20_000, 1200, 40, 60];
const SHORT_LINE = 70;
const MOST_CHARACTERS = 100_000;

/** The name of the file for a picture, without its ending. */
export type PictureName = (result: Result) => string;

function code(text: string): string {
  const lines = text.split('\n').map((line) => `\\mbox{}${escapeCode(line)}\\par`);
  return `\\begin{code}\n${lines.join('\n')}\n\\end{code}`;
}

function longCode(text: string): string {
  if (text.length <= MOST_CHARACTERS) return code(text);
  const start = text.slice(0, MOST_CHARACTERS).replace(/[\w./]{1,1000}$/, '');
  return `${code(`${start}…`)}\n\\emph{The beginning of ${text.length} characters.}`;
}

function spanLatex({ kind, text, source }: Span): string {
  if (kind === 'code') return `\\texttt{${escapeCode(text)}}`;
  if (kind === 'text' || !isPlainFormula(text))
    return escapeText(source).replace(/(.{80}\S*) /g, '$1\n');
  return kind === 'formula' ? `\\(${text}\\)` : `\\[${text}\\]`;
}

function blockLatex({ kind, spans, items }: Block): string {
  const inline = (span: Span): Span =>
    span.kind === 'displayed' ? { ...span, kind: 'formula' } : span;
  if (kind !== 'paragraph')
    return `\\${kind === 'heading' ? '' : 'sub'}section*{${spans.map(inline).map(spanLatex).join('')}}`;
  const list = items.map((item) => `\\item\\relax ${item.map(spanLatex).join('')}`);
  const below = list.length > 0 ? ['\\begin{itemize}', ...list, '\\end{itemize}'] : [];
  return [spans.map(spanLatex).join(''), ...below].join('\n');
}

function formula(latex: string, text: string): string {
  const rows = latex.split('\\\\');
  // Without an environment or a tall bracket, TeX breaks a sum between its terms.
  const canBreak =
    !/\\begin|\\left|\\frac\{[^{}]{100}/.test(latex) && !/^\\frac\{.{200}/.test(latex);
  const isLarge =
    latex.length > MOST_LATEX ||
    rows.length > MOST_ROWS ||
    latex.match(/\d+/g)?.some(({ length }) => length > LONGEST_NUMBER) ||
    (!canBreak && rows.some(({ length }) => length > LONGEST_ROW));
  if (isLarge || latex === '' || latex === latexText(text)) return longCode(text);
  return canBreak ? `\\(\\displaystyle ${latex}\\)` : `\\fit{${latex}}`;
}

function stepLatex(step: ProofStep): string {
  const where = step.case && `For \\texttt{${escapeCode(step.case)}}: `;
  return [
    `\\item ${where}\\texttt{${escapeCode(step.claim)}}`,
    `by ${escapeText(step.method)}${step.from.length > 0 ? ', from' : ''}`,
    ...(step.from.length > 0 ? [longCode(step.from.join('\n'))] : []),
    ...(step.text || step.latex ? [formula(step.latex, step.text)] : []),
  ].join('\n\n');
}

function verdictLatex(verdict: Verdict, text: string, claim?: string): string[] {
  const { scope, rows, steps } = describeVerdict(verdict, text);
  return [
    `\\textbf{${verdict.verdict}} ${escapeText(scope)}`,
    ...(claim ? [code(claim)] : []),
    ...rows.map(({ label, items, kind }) => {
      const line = items.join(';  ');
      const isShort = line.length <= SHORT_LINE;
      const body = kind
        ? escapeText(line)
        : isShort
          ? `\\texttt{\\small ${escapeCode(line)}}`
          : longCode(items.join('\n'));
      return `\\emph{${label}:} ${body}`;
    }),
    ...(steps.length > 0
      ? ['\\begin{enumerate}', ...steps.map(stepLatex), '\\end{enumerate}']
      : []),
  ];
}

function resultParts(result: Result, source: string, pictureName: PictureName): string[] {
  const { kind, output, verdict, picture, error } = result;
  const { text, latex = '' } = output;
  if (error) return [`\\textbf{Error:} ${escapeText(error.message)}`, code(error.excerpt)];
  if (picture)
    return [
      `\\includegraphics[width=.8\\linewidth,height=.4\\textheight,keepaspectratio]{${pictureName(result)}}`,
    ];
  if (text === undefined) return [];
  if (verdict) return verdictLatex(verdict, text, claimOf(result, source));
  return [kind === 'help' ? code(text) : formula(latex, text)];
}

function cellLatex(
  { kind, text, results, remark }: ExportedCell,
  pictureName: PictureName,
): string[] {
  if (kind === 'text') return blocksOf(text).map(blockLatex);
  const shown = results.map((result) => [
    ...resultParts(result, text, pictureName),
    ...result.notes.map((note) => `\\emph{${escapeText(note)}}`),
  ]);
  const parts = [...shown, ...(remark ? [[`\\emph{${remark}}`]] : [])];
  return [
    `\\medskip\\hrule\\nopagebreak\\smallskip\n${code(text)}`,
    ...parts.map((lines) => `\\begin{result}\n${lines.join('\n\n')}\n\\end{result}`),
  ];
}

export function latexDocument(cells: readonly ExportedCell[], pictureName: PictureName): string {
  const body = cells.flatMap((cell) => cellLatex(cell, pictureName)).join('\n\n');
  const lines = [PREAMBLE, ...characterDeclarations(body), '\\begin{document}', ''];
  return [...lines, body || '\\mbox{}', '', '\\end{document}', ''].join('\n');
}
