/** Results that are computed once. */

/** A Map or a WeakMap. */
interface Memory<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The entry under `key`, which is made if there is none. */
export function entryOf<K, V>(memory: Memory<K, V>, key: K, make: () => NoInfer<V>): V {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

/** `compute`, called once for each key. It may call the function that is returned. */
export function memoized<K, V>(
  compute: (key: K) => V,
  memory: Memory<K, V> = new Map(),
): (key: K) => V {
  return (key) => {
    if (!memory.has(key)) memory.set(key, compute(key));
    return memory.get(key)!;
  };
}

let lastIdentity = 0;

/** A name for an object, by which it can be part of a key. */
export const identityOf = memoized<object, string>(() => `#${++lastIdentity}`, new WeakMap());
