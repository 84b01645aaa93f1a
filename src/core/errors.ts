/** Base of every error that the library throws on purpose. */
export class DesignantError extends Error {
  override name = 'DesignantError';
}

/** The input is malformed, or the call makes no sense. */
export class InputError extends DesignantError {
  override name = 'InputError';
}

/** A mathematical "no": what was asked for does not exist. */
export class DoesNotExistError extends DesignantError {
  override name = 'DoesNotExistError';
}

/** A division by an element that has no inverse. */
export class NoInverseError extends DoesNotExistError {
  override name = 'NoInverseError';
}

/** The answer may exist, but lies past a stated limit of size, range, time or precision. */
export class LimitError extends DesignantError {
  override name = 'LimitError';
}

type ErrorClass = abstract new (...args: never) => Error;

/** The result of `work`, or undefined if it throws an error of one of these classes. */
export function unless<R>(expected: ErrorClass | ErrorClass[], work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if ([expected].flat().some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

/** Told by the message: a pattern that is compiled on a full stack throws a SyntaxError. */
export function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof DesignantError) return false;
  return error.name === 'InternalError'
    ? error.message.includes('recursion')
    : error.message.includes('Maximum call stack');
}

/** The engine ran out of stack, or of room for a value. Firefox has a class of its own for that. */
export function isEngineLimit(error: unknown): error is Error {
  if (error instanceof RangeError || isStackOverflow(error)) return true;
  return error instanceof Error && error.name === 'InternalError';
}
