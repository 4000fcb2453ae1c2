import { describe, expect, test } from 'vitest';
import { writeLatex } from '../../engine/formats/write/latex';
import { writeCsv } from '../../engine/formats/write/table';
import { papers } from '../../engine/papers';
import { compare, comparisonTable } from '../../engine/papers/compare';
import { recompute } from '../../engine/papers/norms';
import { tableRows } from '../../engine/papers/table';
import { parseScenario } from '../../engine/scenario/parse';
import { finish } from '../../engine/task';

const tables = papers.flatMap((paper) => paper.tables);
const tableOf = (id) => tables.find((table) => table.id === id);
const known = new Map();

function outcomeOf(scenario) {
  const key = JSON.stringify(scenario);
  if (!known.has(key)) known.set(key, finish(recompute(scenario)));
  return known.get(key);
}

/** Each entry of the rows that have at most `n` cells along a side. */
function entries(id, n, wanted = (_block) => true) {
  const found = tableOf(id).parts.flatMap(({ norms, blocks }) =>
    blocks.filter(wanted).flatMap(({ title, rows }) =>
      rows
        .filter((row) => row.printed !== 'singular' && row.scenario.mesh.n <= n)
        .flatMap((row) =>
          norms.map((norm, i) => ({
            ...compare(row, norm, i, outcomeOf),
            row,
            norm,
            title,
            where: `${title}, ${row.level}, ${norm}`,
          })),
        ),
    ),
  );
  expect(found.length).toBeGreaterThan(0);
  return found;
}

const comparable = ({ basis }) => basis === 'values';

test('links keep the tables’ ids', () => {
  expect(tables.map(({ id }) => id)).toEqual(
    expect.arrayContaining([
      ...['6.1', '12-gons'].map((name) => `stabilizer-free-${name}`),
      ...[1, 2, 3, 4].flatMap((i) => [`lifting-4.${i}`, `simplified-7.${i}`]),
      ...[1, 2].map((i) => `lowest-order-6.${i}`),
    ]),
  );
});

test('every row is a scenario that the Playground can open', () => {
  for (const { scenario } of tables.flatMap(tableRows)) expect(parseScenario(scenario)).toMatchObject(scenario);
});

test('the printed rates follow from the printed values, but for the entries that the tables point out', () => {
  const slips = tables.flatMap(({ id, parts }) =>
    parts.flatMap(({ norms, blocks }) =>
      blocks.flatMap(({ rows }) =>
        rows.slice(1).flatMap(({ level, printed }, before) =>
          norms.flatMap((norm, i) => {
            if (!printed?.[i].rate) return [];
            const rate = Math.log2(rows[before].printed[i].value / printed[i].value);
            return Math.abs(rate - printed[i].rate) > 0.03 ? [`${id} ${norm} ${level}`] : [];
          }),
        ),
      ),
    ),
  );
  expect(slips).toEqual([
    'stabilizer-free-6.1 l2Projected 7',
    ...[4, 8, 16, 32, 64].map((n) => `lowest-order-6.2 energyAndMass ${n}`),
  ]);
});

describe('the values agree with the print as far as each table says', () => {
  test.each([
    ['stabilizer-free-6.1', 32, 0.002],
    ['lowest-order-6.1', 32, 0.0005],
    ['lowest-order-6.2', 32, 0.003],
    ['simplified-7.2', 32, 0.05],
    ['simplified-7.3', 32, 0.05],
  ])('%s', (id, n, tolerance) => {
    for (const { difference, where } of entries(id, n, comparable))
      expect(Math.abs(difference), where).toBeLessThan(tolerance);
  });

  test.each(['simplified-7.2', 'simplified-7.3'])('%s, on finer meshes and for a weak stabilizer', (id) => {
    const largest = (wanted) =>
      Math.max(
        ...entries(id, 32)
          .filter(wanted)
          .map(({ difference }) => Math.abs(difference)),
      );
    expect(largest(({ row }) => row.level === 32)).toBeLessThan(0.02);
    expect(largest(({ row }) => row.scenario.method.kappa < 1)).toBeLessThan(id.endsWith('2') ? 0.01 : 0.015);
  });

  test('simplified-7.1', () => {
    for (const { difference, where } of entries('simplified-7.1', 32, comparable))
      expect(Math.abs(difference), where).toBeLessThan(0.05);
    for (const { sameDigits, where } of entries('simplified-7.1', 32, ({ title }) => title.startsWith('Case 7.2')))
      expect(sameDigits, where).toBe(true);
    for (const { value } of entries('simplified-7.1', 32, ({ basis }) => basis === 'round-off'))
      expect(value).toBeLessThan(1e-13);
  });
});

test('the singular rows are singular', () => {
  const rows = tableRows(tableOf('stabilizer-free-6.1')).filter(({ printed }) => printed === 'singular');
  expect(rows.map(({ scenario }) => outcomeOf(scenario))).toEqual(Array(4).fill('singular'));
});

test.each([
  ['lifting-4.1', 32],
  ['lifting-4.2', 16],
  ['lifting-4.3', 32],
  ['lifting-4.4', 8],
])('%s has the printed rates', (id, n) => {
  for (const { rate, printed, where } of entries(id, n)) expect(Math.abs(rate - printed.rate), where).toBeLessThan(0.2);
});

test('the 12-gons converge at least at the promised rates', () => {
  for (const { rate, row, norm, where } of entries('stabilizer-free-12-gons', 16).filter(
    ({ row }) => row.level === 5,
  )) {
    expect(rate, where).toBeGreaterThan(row.scenario.method.k + (norm === 'l2Projected' ? 1 : 0));
  }
});

test('on polygons the first norm has the rate 2, and the second the rate that the table tells of', () => {
  const second = { Triangles: 1, Squares: 2, Hexagons: 1.5, Octagons: 1.5, 'Voronoi cells': 1 };
  for (const { rate, norm, title, where } of entries('simplified-7.4', 32).filter(({ row }) => row.level === 32))
    expect(Math.abs(rate - (norm === 'discreteL2' ? 2 : second[title])), where).toBeLessThan(0.2);
});

test('an export holds the print, and a recomputed value only where there is one', () => {
  const table = tableOf('lowest-order-6.1');
  const exported = comparisonTable(table, (scenario) => (scenario.mesh.n <= 4 ? outcomeOf(scenario) : undefined));
  const [, , second, third] = writeCsv(exported).split('\n');
  expect(second).toMatch(/,energyAndMass,4,0\.18108,1\.78,0\.1810\d+,1\.77\d+,/);
  expect(third).toMatch(/,energyAndMass,8,0\.047252,1\.94,,,,$/);
  expect(writeLatex(exported)).toContain('$1.811 \\times 10^{-1}$ & $1.78$ & $1.811 \\times 10^{-1}$');
});
