// The benchmark's output: one Markdown table, a row at a time.

export function printHeading() {
  console.log('| Work | Measured | Must | Aim | Result |\n|---|---|---|---|---|');
}

export function rounded(value, unit = '') {
  return `${+value.toPrecision(3)}${unit}`;
}

/** Lower is better. `value` is undefined where a baseline is missing. */
export function printRow(work, { value, unit, must, aim, detail }) {
  const reached = aim !== undefined && value <= aim ? 'aim met' : aim === undefined ? 'met' : 'must met, aim missed';
  const result = value === undefined ? 'not compared' : value <= must ? reached : '**missed**';
  const measured = [value !== undefined && rounded(value, unit), detail && `(${detail})`].filter(Boolean).join(' ');
  console.log(`| ${work} | ${measured} | ${rounded(must, unit)} | ${aim ? rounded(aim, unit) : ''} | ${result} |`);
}
