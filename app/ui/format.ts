/** Three significant digits, as in 3.16e−4. */
export function formatError(value: number): string {
  return value.toExponential(2).replace('e+', 'e').replaceAll('-', '−');
}

export function formatRate(rate: number): string {
  return rate.toFixed(2).replace('-', '−');
}

/** Thousands are set apart by a narrow space. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, '\u202f');
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${(1000 * seconds).toFixed(seconds < 0.00995 ? 1 : 0)} ms`;
  return `${seconds.toFixed(seconds < 9.995 ? 2 : 1)} s`;
}
