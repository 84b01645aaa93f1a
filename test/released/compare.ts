// What counts as the same result.
const TOLERANCE = 1e-7;
const FLOAT = /(-?\d+(?:\.\d+(?:e[-+]?\d+)?|e[-+]\d+))/;

/** Members that say how a result was reached, or how well. A later release may do better. */
const MAY_MOVE = new Set(
  `iterations evaluations innerIterations cycles history normalHistory normalResidual inner method
  message reason errorEstimate error errors residueError residueErrors vectorError vectorErrors
  errorBound counterexample nonZero`.split(/\s+/),
);

/** A result as JSON holds it, without the members that may move. */
export function plain(value) {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, plain);
  if ('toFraction' in value && 'n' in value) return value.toFraction();
  if (Object.getPrototypeOf(value) !== Object.prototype) return String(value);
  const kept = Object.entries(value).filter(
    ([name, member]) => !MAY_MOVE.has(name) && member !== undefined && typeof member !== 'function',
  );
  return Object.fromEntries(kept.map(([name, member]) => [name, plain(member)]));
}

const isNear = (a, b) => Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a));

/** Floats in a text are numbers too, if they have the digits of a float. Blanks may stretch. */
function isSameText(released, today) {
  const [a, b] = [released, today].map((text) => text.replace(/\s+/g, ' ').trim().split(FLOAT));
  const isFloat = (k) => k % 2 === 1 && a[k].length <= 24;
  return (
    a.length === b.length && a.every((x, k) => x === b[k] || (isFloat(k) && isNear(+x, +b[k])))
  );
}

/** Where today's result departs from the released one. An object may gain members, unless they are blades. */
export function differences(released, today, path = 'result') {
  const differs = () => [
    `${path}: released ${JSON.stringify(released)}, now ${JSON.stringify(today)}`,
  ];
  if (typeof released !== typeof today) return differs();
  if (typeof released === 'number') return isNear(released, today) ? [] : differs();
  if (typeof released === 'string') return isSameText(released, today) ? [] : differs();
  if (typeof released !== 'object' || released === null || today === null)
    return released === today ? [] : differs();
  if (Array.isArray(released) !== Array.isArray(today)) return differs();
  if (Array.isArray(released) && released.length !== today.length) return differs();
  const isNewBlade = (name) => !(name in released) && /^(1|e[\d_]+|.*∧.*)$/.test(name);
  if (Object.keys(today).some(isNewBlade)) return differs();
  return Object.keys(released).flatMap((name) =>
    differences(released[name], today[name], `${path}.${name}`),
  );
}
