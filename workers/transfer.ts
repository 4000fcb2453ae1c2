const buffersOf = new WeakMap<object, Transferable[]>();

/** Marks a job's result so that these buffers are handed to the page, not copied. */
export function handOver<T extends object>(result: T, buffers: Transferable[]): T {
  buffersOf.set(result, buffers);
  return result;
}

export function handedOver(result: unknown): Transferable[] {
  return buffersOf.get(result as object) ?? [];
}
