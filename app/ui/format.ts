function typeset(text: string): string {
  return text.replace('e+', 'e').replaceAll('-', '−');
}

/** As in 3.16e−4. */
export function formatError(value: number, digits: number = 3): string {
  return typeset(value.toExponential(digits - 1));
}

/** To some significant digits, without trailing zeros, and with a power of ten only where that is shorter. */
export function short(value: number, digits: number = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return typeset(size === 0 || (size >= 1e-3 && size < 1e5) ? String(rounded) : rounded.toExponential());
}

export function numberTeX(value: number, digits: number = 6): string {
  const [mantissa, exponent] = short(value, digits).replaceAll('−', '-').split('e');
  return exponent ? `${mantissa === '1' ? '' : `${mantissa}{\\cdot}`}10^{${exponent}}` : mantissa;
}

/** 2, 2/3 or 0.1. */
export function formatOrder(order: number): string {
  const denominator = [1, 2, 3, 6, 9].find((d) => Math.abs(order * d - Math.round(order * d)) < 1e-9);
  if (!denominator) return String(Number(order.toPrecision(2)));
  return denominator === 1 ? order.toFixed(0) : `${Math.round(order * denominator)}/${denominator}`;
}

export function formatRate(rate: number): string {
  return typeset(rate.toFixed(2).replace('-0.00', '0.00'));
}

/** Thousands are set apart by a narrow space. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, '\u202f');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${(1000 * seconds).toFixed(seconds < 0.00995 ? 1 : 0)} ms`;
  return `${seconds.toFixed(seconds < 9.995 ? 2 : 1)} s`;
}
