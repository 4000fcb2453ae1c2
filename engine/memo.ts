/** Remembers every result of a function of a few small numbers. */
export function memoize<Args extends number[], T>(compute: (...args: Args) => T): (...args: Args) => T {
  const results = new Map<number, T>();
  return (...args) => {
    const key = args.reduce((sum, value) => sum * 256 + value, 0);
    if (!results.has(key)) results.set(key, compute(...args));
    return results.get(key) as T;
  };
}

/** Puts off a computation until its result is first wanted. */
export function lazy<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}
