/** What the server answers under /api/. The page imports these types. */

/** Tells one state of a file from another. It is empty if there is no such file. */
export type Version = string;

export interface Listing {
  /** The path that the command was given, for display. */
  readonly path: string;
  /** Set if that is one notebook, which is then the only file that can be written. */
  readonly only?: string;
  /** Paths from the folder, with `/`; and milliseconds since 1970. The latest first. */
  readonly notebooks: readonly { readonly path: string; readonly changed: number }[];
}

export interface Written {
  /** False if the file is not in the version that the page expected. It was then left alone. */
  readonly isSaved: boolean;
  readonly version: Version;
}

export interface Created {
  readonly path: string;
  readonly version: Version;
}
