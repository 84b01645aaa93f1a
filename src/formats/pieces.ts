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

function hasOddQuotes(text: string): boolean {
  let isOdd = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) isOdd = !isOdd;
  return isOdd;
}

const endOfLine = (text: string, at: number): number => text.indexOf('\n', at) + 1 || text.length;

/** A piece ends after a line with a digit, so that no empty row falls between two, and outside quotes. */
function endOfPiece(text: string, start: number): number {
  const least = start + PIECE_LENGTH;
  const digit = text.slice(least, least + PIECE_LENGTH).search(/\d/);
  const first = endOfLine(text, least + (digit < 0 ? PIECE_LENGTH : digit));
  for (let k = 0, end = first; k < MAX_QUOTED_LINES; k++, end = endOfLine(text, end))
    if (!hasOddQuotes(text.slice(start, end))) return end;
  return first;
}

export function piecesOf(text: string, firstLine = 1): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, line = firstLine; start < text.length;) {
    const end = endOfPiece(text, start);
    const piece = { text: text.slice(start, end), line, height: 0 };
    for (; start < end; start = endOfLine(text, start), line++) {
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
  for (let k = 0; k < count && at < text.length; k++) at = endOfLine(text, at);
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
