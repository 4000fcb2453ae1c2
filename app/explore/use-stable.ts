import { dequal } from 'dequal/lite';
import { useState } from 'react';

/** Keeps its identity for as long as the value stays equal, so that work which depends on it is not begun again. */
export function useStable<Value>(value: Value): Value {
  const [kept, setKept] = useState(value);
  if (dequal(kept, value)) return kept;
  setKept(value);
  return value;
}
