import { option } from '../../core/options.js';

/** How to read a table where the file itself leaves a doubt. Each is a flag of the command too. */
export interface TableOptions {
  /** What messages call the input, such as its file name. */
  readonly name?: string;
  /** 'comma', 'semicolon', 'tab', 'blank', or one character. */
  readonly delimiter?: string;
  /** The decimal mark. The other mark may then group thousands. */
  readonly decimal?: 'point' | 'comma';
  /** Lines to pass over at the top. */
  readonly skip?: number;
  /** The columns to read, counted from 1, such as '1,3-5' or '2-'. */
  readonly columns?: string;
  /** True if the first column only labels the rows, false if it is data. */
  readonly indexColumn?: boolean;
  /** The variable, array or member to read, in a file that holds several. */
  readonly key?: string;
  /** Exchange rows and columns, after the header and the other options have had their say. */
  readonly transpose?: boolean;
  /** The encoding of bytes that are not Unicode, such as 'shift_jis'. */
  readonly encoding?: string;
}

export const TABLE_OPTIONS = {
  name: option.other<string>('what messages call the input'),
  delimiter: option.text('comma, semicolon, tab, blank or a character', {
    flag: '--delimiter <name>',
  }),
  decimal: option.choice('the decimal mark', ['point', 'comma'], { flag: '--decimal <mark>' }),
  skip: option.count('pass over this many lines at the top', { flag: '--skip <lines>' }),
  columns: option.text('the columns to read, such as 1,3-5 or 2-', { flag: '--columns <list>' }),
  indexColumn: option.boolean('the first column labels the rows: leave it out'),
  key: option.text('the variable, array or member to read, if the file has several', {
    flag: '--key <name>',
  }),
  encoding: option.text('the encoding, such as shift_jis, if it is not Unicode', {
    flag: '--encoding <name>',
  }),
  transpose: option.boolean('exchange rows and columns, as for one row of terms'),
};
