/** Colours for the language. It only tells tokens apart; the grammar is in grammar/. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { highlightCode, tags } from '@lezer/highlight';
import { WORD } from '../words.js';

const NAME = new RegExp(`^${WORD.source}`, 'u');
const NUMBER = /^(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?:i\b)?/;
const STRING = /^(?:"(?:\\.|[^"\\])*"?|[“„][^“”]*[“”]?)/;
const KEYWORD = /^(?:if|then|else|for|in|and|or|not|true|false|has|is|within)$/;
/** These are keywords only at the start of a statement: `field = 2` is an assignment. */
const COMMAND = new RegExp(
  '^(?:algebra|field|help|use|clear|verify|explain|lemma|assume|forget|scalars|integers|noncommuting|' +
    'vectors|bivectors|multivectors|blades|versors)$',
);
/** These are keywords only after, or before, other words. */
const AFTER = new Map([
  ['all', /\bfor\s+$/],
  ['vectors', /(?:^|;)\s*complex\s+$/],
]);
const BEFORE = new Map([
  ['let', /^\s+[\p{L}_]/u],
  ['complex', /^\s+vectors?\b/],
  ['given', /^\s+[\p{L}\p{N}~(]|^\s*$/u],
]);
const BLADE = /^e[1-9][\d_]*$/;

function wordStyle(stream: StringStream): string | null {
  const word = stream.current();
  const before = (): string => stream.string.slice(0, stream.start);
  const isFirst = (): boolean => /(?:^|;)\s*$/.test(before());
  if (KEYWORD.test(word) || AFTER.get(word)?.test(before())) return 'keyword';
  if (BEFORE.get(word)?.test(stream.string.slice(stream.pos))) return 'keyword';
  if (COMMAND.test(word) && isFirst() && !stream.match(/^\s*[=:]/, false)) return 'keyword';
  if (BLADE.test(word)) return 'atom';
  return stream.peek() === '(' ? 'variableName.function' : null;
}

const language = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace() || stream.match('..')) return null;
    if (stream.match(/^#.*/)) return 'comment';
    if (stream.match(STRING)) return 'string';
    if (stream.match(NUMBER)) return 'number';
    if (stream.match(NAME)) return wordStyle(stream);
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: 'token-keyword' },
  { tag: tags.comment, class: 'token-comment' },
  { tag: tags.string, class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: tags.atom, class: 'token-blade' },
  { tag: tags.function(tags.variableName), class: 'token-function' },
]);

export const highlighting: Extension = [language, syntaxHighlighting(colours)];

/** The pieces of a text, each with its class, for use outside an editor. */
export function highlighted(code: string): [text: string, style: string][] {
  const pieces: [string, string][] = [];
  const add = (text: string, style: string): void => void pieces.push([text, style]);
  highlightCode(code, language.parser.parse(code), colours, add, () => add('\n', ''));
  return pieces;
}
