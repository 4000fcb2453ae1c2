import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { numberTeX } from '../../app/lessons/number-tex';
import { readLesson } from '../../app/lessons/read/lesson';
import { readingsOf } from '../../app/lessons/typed-number';
import { judge } from '../../app/lessons/verdict';
import { falseClaims, nodesOf, valueOf } from './support';

const fence = (kind, text) => `\`\`\`${kind}\n${text}\n\`\`\``;
const FIGURE = fence(
  'figure',
  `mesh: { family: squares, n: 2 }
method: { name: stabilized, k: 1 }
variants: { cut: { mesh: { family: triangles, n: 2 } } }`,
);
/** The text starts on line 11. */
const read = (text) => readLesson('a.md', `# Title\n\n## Step\n\n${FIGURE}\n\n${text}\n`).steps;

describe('claims', () => {
  const failures = (claim) => falseClaims('a.md', read(`It is\nso.\n\n${fence('check', `is so => ${claim}`)}`)[0]);

  // On n × n squares there are 2n(n − 1) inner edges, and n² more once they are cut.
  test.each(['unknowns = 4', 'unknowns[n=3, k=2] = 24', 'unknowns[cut] = 8.4 ± 0.5', 'cells > 3 and cells <= 4'])(
    '%s holds',
    (claim) => expect(failures(claim)).toEqual([]),
  );

  test.each(['unknowns = 4.0001', 'unknowns[cut] = 8.6 +- 0.5', 'cells > 3 and cells < 4', 'cells/0 - cells/0 = 0'])(
    '%s fails, with its place',
    (claim) => expect(failures(claim)).toEqual([expect.stringContaining(`a.md, line 15: is so => ${claim} (found`)]),
  );

  test('a quantity that the method lacks is no pass', () => {
    expect(() => failures('l2Lifted < 1')).toThrow('“l2Lifted” has no value here');
  });
});

test.each([
  ['One\ntwo {{unknown}}', /line 12: There is no quantity “unknown”/],
  ['{{cells +}}', /line 11: /],
  ['{{rate(l3, 8)}}', /line 11: “rate” takes a norm/],
  ['{{cells[k=99]}}', /line 11: k = 99 is out of range/],
  ['One\n[two](uncut)', /line 12: There is no variant “uncut”. There are: cut/],
  ['[away](javascript:alert(1))', /line 11: There is no variant/],
  ['One\nand $x', /line 12: This \$ is never closed/],
  ['One\n<img src=x onerror=alert(1)> two', /line 12: A lesson cannot hold this html/],
  [fence('js', 'alert(1)'), /line 11: A fenced block must be/],
  [FIGURE, /line 11: A step has one figure/],
  [`Words.\n\n${fence('check', 'Words => cells = 4\nOther words => cells = 4')}`, /line 15: .* not say “Other words”/],
  [`Words.\n\n${fence('check', 'Words => 4 = 4')}`, /line 14: This claim asks the engine nothing/],
  [`Words.\n\n${fence('check', 'Words => cells')}`, /line 14: A claim needs one of/],
  [fence('exercise', 'ask: a\nanswer: 4\nhint: b\nsolution: c'), /line 13: The answer must come from the engine/],
  [fence('exercise', 'ask: a\nanswer: cells\nhint: b'), /line 12: “solution” is missing/],
  [`## Next\n${fence('figure', 'show: sweep\nmetod: {}')}`, /line 14: There is no field “metod”/],
  [`## Next\n${fence('figure', 'show: pie')}`, /line 13: “show” must be one of solution/],
  [`## Next\n${fence('figure', 'show: sweep\nmesh: { n: 2')}`, /line 14: This is not YAML/],
  [`## Next\n${fence('figure', 'show: sweep\nmesh: { family: moon, n: 2 }')}`, /line 14: .* no mesh family “moon”/],
  [`## Next\n${fence('figure', 'show: sweep\nview: { field: u1 }')}`, /line 14: “view.field”/],
  [`## Next\n${fence('figure', 'element: { pannel: spectrum }')}`, /line 13: “element.pannel”/],
])('a mistake names its file and line: %j', (text, message) => {
  expect(() => read(text)).toThrow(new RegExp(`^a\\.md, ${message.source}`));
});

test('a step keeps what the one before has set, and a link changes only what it names', () => {
  const [, { figure, body }] = read(`## Next\n${fence('figure', 'show: flux')}\n[a](cut,k=2)`);
  expect(figure.page).toMatchObject({ scenario: { mesh: { family: 'squares' } }, explore: { tool: 'flux' } });
  const { scenario, explore } = nodesOf(body, 'change')[0].to;
  expect([scenario.mesh.family, scenario.method, explore.tool]).toEqual([
    'triangles',
    { name: 'stabilized', k: 2 },
    'flux',
  ]);
});

describe('an exercise whose answer is 4', () => {
  const block = 'ask: a\nanswer: unknowns\nhint: Hint\nmistakes: [{ answer: faces, reply: Reply }]\nsolution: b';
  const [step] = read(fence('exercise', block));
  const verdictOn = (typed) => judge(typed, step.body[0].exercise, step.values.map(valueOf));

  test.each(['4', ' 4.03 ', '3,99', '3,999', 'sqrt(2)*sqrt(8)', '4e0'])('takes %j', (typed) => {
    expect(verdictOn(typed)).toEqual({ kind: 'right' });
  });

  test.each([
    ['12', /Not quite/, 'Reply'],
    ['−4', /not the sign/, 'Hint'],
    ['4.1', /Close/, 'Hint'],
    ['7', /too large/, 'Hint'],
    ['0', /too small/, 'Hint'],
  ])('helps with %j', (typed, remark, advice) => {
    expect(verdictOn(typed).remark).toMatch(remark);
    expect(nodesOf(verdictOn(typed).advice, 'text')[0].text).toBe(advice);
  });

  test.each(['', 'x', '1/0', 'unknowns', 'Q0', '[1,2,3,4].length', '2 +'])('cannot read %j', (typed) => {
    expect(verdictOn(typed).kind).toBe('unreadable');
  });
});

test.each([
  ['2.3 e-3', [0.0023]],
  ['2,5E−3', [0.0025]],
  ['2x10^-3', [0.002]],
  ['2.5 × 10^(-3)', [0.0025]],
  ['1+2*10^3', [2001]],
  ['0,002', [0.002]],
  ['4\u2009096', [4096]],
  ['1,048,576', [1048576]],
  ['-1,134', [-1.134, -1134]],
])('the answer %j is read as %j', (typed, readings) => {
  expect(readingsOf(typed)).toEqual(readings);
});

test.each([
  [3.9999999999999, 'cells', '4'],
  [12345, 'cells', '12\\,345'],
  [-0.5, 'peak', '-0.5'],
  [0.50001, 'peak', '0.500'],
  [8039.2, 'condition', '8\\,040'],
  [0.0041421, 'l2', '4.14{\\times}10^{-3}'],
  [0.9874, 'rate(l2, 16)[k=2]', '0.99'],
])('%d is written to suit %s', (value, formula, tex) => {
  expect(numberTeX(value, formula)).toBe(tex);
});

test('the example in the manual is a lesson whose claim holds', () => {
  const manual = readFileSync(new URL('../../docs/lessons.md', import.meta.url), 'utf8');
  const [step] = readLesson('a.md', manual.split(/````\w*\n/)[1]).steps;
  expect([step.claims.length, falseClaims('a.md', step)]).toEqual([1, []]);
  expect(judge('48', nodesOf(step.body, 'exercise')[0].exercise, step.values.map(valueOf)).kind).toBe('right');
});
