/** The one channel for the library's warnings. */
export type WarningHandler = (message: string) => void;

// Both Node and browsers have a console, and the library assumes the types of neither.
declare const console: { warn: (message: string) => void };

let handler: WarningHandler = (message) => console.warn(`designant: ${message}`);

/** Tells the caller of something that is probably a mistake, and goes on. */
export function warn(message: string): void {
  handler(message);
}

/**
 * Sends the library's warnings to `next` in place of `console.warn`. Returns the handler before it.
 * @example
 * setWarningHandler((message) => { throw new Error(message); });
 */
export function setWarningHandler(next: WarningHandler): WarningHandler {
  const previous = handler;
  handler = next;
  return previous;
}

/** Sends the warnings of some synchronous work to `receive`. */
export function withWarnings<R>(receive: WarningHandler, work: () => R): R {
  const previous = setWarningHandler(receive);
  try {
    return work();
  } finally {
    handler = previous;
  }
}
