/** What one statement gave. */
import { latexText } from '../../notation/index.js';
import type { Diagnostic } from '../../language/index.js';
import type { Result } from '../engine/messages.js';
import { claimOf } from '../verdict-rows.js';
import { button, element, fill, type Child } from './dom.js';
import { displayLatex, foldText } from './fold.js';
import { longText } from './long-text.js';
import { typeset } from './math.js';
import { copyButton, download } from './transfer.js';
import { verdictView } from './verdict.js';

/** Where an error lies, which may be in a function that another cell defined. */
export interface Places {
  readonly nameOf: (error: Diagnostic) => string;
  readonly goTo: (error: Diagnostic) => void;
}

const HEADINGS = { input: 'Error', 'does-not-exist': 'No result', limit: 'Past a limit' };
const LONGEST_MESSAGE = 2000;
/** Longer results go straight to text, without a look at their LaTeX. */
const MOST_CHARACTERS = 3_000_000;
const MOST_TERM_CHARACTERS = 100_000;

export function errorView(heading: string, message: string, ...rest: Child[]): HTMLElement {
  const text = foldText(message);
  const shown = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)} …` : text;
  return element(
    'div',
    'error',
    element('p', {}, element('strong', {}, heading), ` ${shown}`),
    ...rest,
  );
}

function diagnosticView(error: Diagnostic, places: Places): HTMLElement {
  const [line, carets] = error.excerpt.split('\n');
  return errorView(
    `${HEADINGS[error.kind]}:`,
    error.message,
    element('pre', {}, `${line}\n`, element('b', { 'aria-hidden': 'true' }, carets)),
    button(places.nameOf(error), () => places.goTo(error), 'link'),
  );
}

/** As an image, in which nothing can run and no label can become part of the page. */
function pictureParts({ svg, label }: NonNullable<Result['picture']>): Parts {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return {
    body: element('div', 'picture', element('img', { src, alt: label })),
    tools: [button('Download SVG', () => download('plot.svg', svg))],
  };
}

interface Parts {
  readonly body: Child;
  readonly tools?: readonly Child[];
}

/** With a button that gives every digit. */
function unfoldable(short: HTMLElement, text: string): HTMLElement {
  const holder = element('div', {}, short);
  const toggle = (): void => {
    const isFolded = holder.contains(short);
    fill(holder, isFolded ? longText(text, { unfolded: true }) : short);
    fill(switcher, isFolded ? 'Fold' : 'Show all digits');
  };
  const switcher = button('Show all digits', toggle, 'link');
  return element('div', {}, holder, element('p', 'extent', switcher));
}

function valueParts(text: string, latex: string, terms?: string): Parts {
  const copyText = copyButton('Copy text', text);
  const tools = [copyButton('Copy LaTeX', latex), copyText];
  if (terms && terms.length <= MOST_TERM_CHARACTERS) {
    const lines = element('pre', 'terms', terms);
    return {
      body: terms.includes('…') ? unfoldable(lines, text) : element('div', {}, lines),
      tools,
    };
  }
  if (latex.length > MOST_CHARACTERS) return { body: longText(text), tools };
  // What `print` and `latex` give is a line of text, and no formula.
  if (latex === latexText(text)) return { body: longText(text), tools: [copyText] };
  const shown = displayLatex(latex);
  const formula = shown && typeset(`\\displaystyle ${shown}`);
  if (!formula) return { body: longText(text), tools };
  const holder = element('div', 'formula', formula);
  return { body: formula.querySelector('.gap') ? unfoldable(holder, text) : holder, tools };
}

function partsOf(result: Result, source: string, places: Places): Parts {
  const { kind, output, verdict, picture, error } = result;
  const { text, latex = '' } = output;
  if (error) return { body: diagnosticView(error, places) };
  if (picture) return pictureParts(picture);
  if (text === undefined) return { body: undefined };
  if (kind === 'help') return { body: element('pre', 'plain', text) };
  if (!verdict) return valueParts(text, latex, result.terms);
  return {
    body: verdictView(verdict, text, claimOf(result, source)),
    tools: [copyButton('Copy LaTeX', latex), copyButton('Copy text', text)],
  };
}

function noteView(note: string): HTMLElement {
  const [, warning] = /^warning: (.*)/s.exec(note) ?? [];
  if (warning === undefined) return element('p', 'note', `Note: ${note}`);
  return element('p', 'caution', element('strong', {}, 'Warning:'), ` ${warning}`);
}

export function resultView(result: Result, source: string, places: Places): HTMLElement {
  const { body, tools } = partsOf(result, source, places);
  return element(
    'div',
    'result',
    body,
    tools && element('div', 'tools', ...tools),
    ...result.notes.map(noteView),
  );
}
