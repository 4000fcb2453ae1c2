import { numberFrom } from '../../engine/lessons/expression';

const TIMES_TEN = /^([-+]?[\d.,]*\d) ?[x×·*] ?10 ?\^ ?[({]?([-+]?\d+)[)}]?$/;
const EXPONENT = /^([-+]?[\d.,]+) ?e ?([-+]?\d+)$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([ ,']\d{3})+(\.\d+)?$/;
const DECIMAL_COMMA = /^[-+]?\d+,\d+(e[-+]?\d+)?$/;

/** What a typed number or formula may mean: "1,134" has two readings. Throws if there is none. */
export function readingsOf(typed: string): number[] {
  const tidy = typed.trim().replace(/\s+/g, ' ').replaceAll('−', '-');
  const text = tidy.replace(TIMES_TEN, '$1e$2').replace(EXPONENT, '$1e$2');
  const plain = [
    ...(DECIMAL_COMMA.test(text) ? [text.replace(',', '.')] : []),
    ...(GROUPED.test(text) ? [text.replace(/[ ,']/g, '')] : []),
  ];
  return plain.length > 0 ? plain.map(Number) : [numberFrom(text)];
}
