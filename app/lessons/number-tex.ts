/** Whole numbers in full, and others to three digits. Undefined is still being computed. */
export function numberTeX(value: number | undefined): string {
  if (value === undefined) return '\\cdots';
  const whole = Math.round(value);
  if (Math.abs(value - whole) <= 1e-11 * Math.abs(value)) return String(whole).replace(/\B(?=(\d{3})+$)/g, '\\,');
  const size = Math.abs(value);
  if (size < 0.01 || size >= 999.5) return value.toExponential(2).replace(/e\+?(.*)/, '{\\times}10^{$1}');
  const rounded = value.toPrecision(3);
  // Zeros at the end say that a number was rounded.
  return Math.abs(Number(rounded) - value) <= 1e-11 * size ? String(Number(rounded)) : rounded;
}
