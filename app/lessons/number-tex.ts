/** A formula that is one observed order, and nothing else. */
const ORDER = /^\s*(rate|decay)\([^()]*\)(\[[^\]]*\])?\s*$/;
const ROUND_OFF = 1e-11;

function grouped(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, '\\,');
}

/** Whole numbers in full, orders to two decimals as in the figure, and the rest to three digits. */
export function numberTeX(value: number | undefined, formula: string): string {
  if (value === undefined) return '\\cdots';
  if (ORDER.test(formula)) return value.toFixed(2);
  const size = Math.abs(value);
  const isExactly = (other: number): boolean => Math.abs(value - other) <= ROUND_OFF * size;
  if (isExactly(Math.round(value))) return grouped(Math.round(value));
  if (size < 0.01 || size >= 1e5) return value.toExponential(2).replace(/e\+?(.*)/, '{\\times}10^{$1}');
  const rounded = value.toPrecision(3);
  if (size >= 999.5) return grouped(Number(rounded));
  // Zeros at the end say that a number was rounded.
  return isExactly(Number(rounded)) ? String(Number(rounded)) : rounded;
}
