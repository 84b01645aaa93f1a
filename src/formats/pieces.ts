/** Long text is read a piece at a time, so that only its numbers stay in memory. */

/** Whole lines. */
export interface Piece {
  readonly text: string;
  /** The number of its first line in the file. */
  readonly line: number;
  /** How many of its lines are not empty, and do not start with # or %. */
  readonly height: number;
}

const PIECE_LENGTH = 2 ** 16;
/** The most lines over which a quoted cell may run. */
export const MAX_QUOTED_LINES = 50;

const hasOddQuotes = (text: string): boolean =>
  text.includes('"') && text.split('"').length % 2 === 0;

/** A piece ends after a line with a digit, so that no empty row falls between two, and outside quotes. */
function endOfPiece(text: string, start: number): number {
  const lineWithDigit = /\d.*\n?/g;
  lineWithDigit.lastIndex = start + PIECE_LENGTH;
  if (!lineWithDigit.test(text)) return text.length;
  let end = lineWithDigit.lastIndex;
  for (let k = 0; k < MAX_QUOTED_LINES && hasOddQuotes(text.slice(start, end)); k++) {
    end = text.indexOf('\n', end) + 1 || text.length;
  }
  return hasOddQuotes(text.slice(start, end)) ? lineWithDigit.lastIndex : end;
}

export function piecesOf(text: string, firstLine = 1): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, line = firstLine; start < text.length;) {
    const end = endOfPiece(text, start);
    const piece = { text: text.slice(start, end), line, height: 0 };
    for (; start < end; start = text.indexOf('\n', start) + 1 || end, line++) {
      const first = text[start];
      if (first !== '\n' && first !== '#' && first !== '%') piece.height++;
    }
    pieces.push(piece);
  }
  return pieces;
}

/** Where the text goes on after so many lines. */
export function afterLines(text: string, count: number): number {
  let at = 0;
  for (let k = 0; k < count && at < text.length; k++)
    at = text.indexOf('\n', at) + 1 || text.length;
  return at;
}

/** Walks through the lines of a text without splitting all of it at once. */
export class Lines {
  /** The number of the line that was last returned. */
  line: number;
  private position = 0;
  private passed: number;

  constructor(
    private readonly text: string,
    firstLine = 1,
  ) {
    this.line = this.passed = firstLine - 1;
  }

  /** The next line as it stands. */
  nextRaw(): string | undefined {
    const { text, position } = this;
    if (position >= text.length) return undefined;
    const end = text.indexOf('\n', position);
    this.position = end < 0 ? text.length : end + 1;
    this.line = ++this.passed;
    return text.slice(position, end < 0 ? undefined : end);
  }

  /** The words of the next line that is not empty and, unless asked for, no comment. */
  next(withComments = false): string[] | undefined {
    const { line } = this;
    for (let raw = this.nextRaw(); raw !== undefined; raw = this.nextRaw()) {
      const content = raw.trim();
      if (content !== '' && (content[0] !== '%' || withComments)) return content.split(/\s+/);
    }
    this.line = line;
    return undefined;
  }

  /** The lines that have not been returned. */
  rest(): Piece[] {
    return piecesOf(this.text.slice(this.position), this.passed + 1);
  }
}
