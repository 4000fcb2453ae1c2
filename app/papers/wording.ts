// What the table on the page and the one in LaTeX both say.
import type { Comparison } from '../../engine/papers/compare';
import type { PaperNorm } from '../../engine/papers/norms';
import type { Basis, Block } from '../../engine/papers/table';
import { normStyle } from '../convergence/norms';

/** An error this small, of a solution of size 1, is round-off. */
const ROUND_OFF = 1e-11;

const TAGS: Record<Basis, string | undefined> = {
  values: undefined,
  rates: 'another mesh: compare the rates',
  'round-off': 'exact but for round-off',
};

export function texOf(norm: PaperNorm): string {
  if (norm === 'discreteL2') return '\\sqrt2\\,\\|\\face{u_b}-u\\|_0';
  if (norm === 'discreteH1') return '\\sqrt2\\,\\|\\face{u_b}-u\\|_1';
  if (norm !== 'energyAndMass') return normStyle(norm).tex;
  return `\\big(${normStyle('energyProjected').tex}^2+${normStyle('l2Projected').tex}^2\\big)^{1/2}`;
}

function signed(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`;
}

export function differenceText({ printed, value, rate, difference, sameDigits }: Comparison, basis: Basis): string {
  if (!printed || value === undefined || difference === undefined) return '';
  if (basis === 'round-off' && value < ROUND_OFF) return 'round-off';
  if (basis === 'rates')
    return rate === undefined || printed.rate === null
      ? ''
      : `rate ${signed(rate - printed.rate, printed.rateDecimals)}`;
  const size = Math.abs(difference);
  return sameDigits ? 'same digits' : `${signed(100 * difference, size < 1e-4 ? 3 : size < 0.01 ? 2 : 1)}%`;
}

/** What is said beside a block's title. */
export function tagOf({ remark, rows, basis }: Block): string | undefined {
  return remark ?? (rows[0].printed ? TAGS[basis] : undefined);
}
