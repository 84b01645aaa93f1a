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
