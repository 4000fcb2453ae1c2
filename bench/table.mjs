// The benchmark's output: one Markdown table, a row at a time.

export function printHeading() {
  console.log('| Work | Measured | Must | Aim | Result |\n|---|---|---|---|---|');
}

export function rounded(value, unit = '') {
  return `${+value.toPrecision(3)}${unit}`;
}

function verdict(value, must, aim) {
  if (value === undefined) return 'not compared';
  if (must === undefined) return '';
  if (value > must) return '**missed**';
  if (aim === undefined) return 'met';
  return value <= aim ? 'aim met' : 'must met, aim missed';
}

/** Lower is better. `value` is undefined where a baseline is missing. */
export function printRow(work, { value, unit, must, aim, detail }) {
  const figure = (number) => (number === undefined ? '' : rounded(number, unit));
  const measured = [figure(value), detail && `(${detail})`].filter(Boolean).join(' ');
  console.log(`| ${work} | ${measured} | ${figure(must)} | ${figure(aim)} | ${verdict(value, must, aim)} |`);
}
