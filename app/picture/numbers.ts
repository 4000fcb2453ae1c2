import { ticks, tickStep } from 'd3-array';
import type { Range } from '../../engine/picture/picture';

function typeset(text: string): string {
  return text.replace('-', '−');
}

function powerOfTen(exponent: number): string {
  return `10${[...String(exponent)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻').join('')}`;
}

export function formatNumber(value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return 'undefined';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return typeset(String(value));
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const plain = Number(exponent) >= -3 && Number(exponent) < digits;
  return typeset(plain ? value.toPrecision(digits) : `${mantissa} × ${powerOfTen(Number(exponent))}`);
}

/** With as many decimals as tell apart two numbers that differ by `step`. */
function formatTo(value: number, step: number): string {
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  return typeset(Number(value.toFixed(decimals)) === 0 ? '0' : value.toFixed(decimals));
}

/** A coordinate, to a thousandth of the domain's size. */
export function formatCoordinate(value: number, size: number): string {
  return formatTo(value, size / 1000).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
}

/** Round values in a range, with short labels. `note` has the power of ten and the offset that they share. */
export function ticksOf([min, max]: Range, count: number): { marks: { value: number; text: string }[]; note: string } {
  const step = tickStep(min, max, count);
  const values = ticks(min, max, count);
  const offset = Math.abs(min) > 1000 * (max - min) ? values[0] : 0;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(min - offset), Math.abs(max - offset))));
  const exponent = magnitude < -2 || magnitude > 3 ? magnitude : 0;
  const unit = 10 ** exponent;
  const added = offset ? `${offset < 0 ? '−' : '+'} ${Number(Math.abs(offset).toPrecision(15))}` : '';
  return {
    marks: values.map((value) => ({ value, text: formatTo((value - offset) / unit, step / unit) })),
    note: `${exponent ? `× ${powerOfTen(exponent)}` : ''} ${added}`.trim(),
  };
}
