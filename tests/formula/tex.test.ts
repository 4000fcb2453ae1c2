import katex from 'katex';
import { expect, test } from 'vitest';
import { toTeX } from '../../engine/formula';
import { parse } from './support';

const parameters = { eps: 1, kappa_1: 1, Pe: 1, a_b_: 1, k2: 1 };
const squeeze = (tex: string) => tex.replace(/\s|\\mkern3mu|\\left|\\right/g, '');

test.each([
  ['-x^2', '-x^{2}'],
  ['(-x)^2', '(-x)^{2}'],
  ['2^3^2', '2^{3^{2}}'],
  ['(2^3)^2', '(2^{3})^{2}'],
  ['((x))*(y)', 'xy'],
  ['x-(y-1)', 'x-(y-1)'],
  ['x*-y', 'x(-y)'],
  ['2*3', '2\\cdot3'],
  ['2*(1/2)', '2\\cdot\\frac{1}{2}'],
  ['1/2x', '\\frac{1}{2}x'],
  ['(x/y)^2', '(\\frac{x}{y})^{2}'],
  ['r^(2/3)', 'r^{2/3}'],
  ['2.5e-7^x', '(2.5\\cdot10^{-7})^{x}'],
  ['eps pi θ kappa_1 k2 Pe', '\\varepsilon\\pi\\theta\\kappa_{1}k_{2}\\mathrm{Pe}'],
  ['0<x<=1', '0<x\\le1'],
  ['(0<x)<1', '(0<x)<1'],
  ['(x<1 or y<1) and x>0', '(x<1\\text{or}y<1)\\text{and}x>0'],
  ['x<0 ? 1 : y<0 ? 2 : 3', '\\begin{cases}1&\\text{if}x<0\\\\2&\\text{if}y<0\\\\3&\\text{otherwise}\\end{cases}'],
])('%s is typeset as understood', (text, expected) => {
  expect(squeeze(toTeX(parse(text, parameters)))).toBe(expected);
});

test('KaTeX takes odd names and formulas at the limits', () => {
  const tower = `${'('.repeat(40)}x${`${'/x'.repeat(40)})`.repeat(40)}`;
  for (const text of [
    'a_b_^2 + k2^2',
    tower,
    'sgnx'.repeat(1000),
    'Pe'.repeat(2000),
    '(x?1:2)'.repeat(570),
    'θ|x|'.repeat(1000),
    `${'x^'.repeat(50)}x`,
    `x${'<x'.repeat(1999)}`,
    'x*2'.repeat(1300),
    'x²'.repeat(2000),
    `x${'!=x'.repeat(1300)}`,
  ]) {
    expect(katex.renderToString(toTeX(parse(text, parameters)), { strict: 'error' })).toContain('katex');
  }
});
