import { expect, test } from 'vitest';
import { pointSetsOf, withMesh } from '../../app/files/carry-over';
import { defaultPage } from '../../app/state/page';
import { toInline } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { solve } from '../../engine/studies';
import { finish } from '../../engine/task';
import { solutionOf } from '../../engine/studies/result';
import { describeMesh } from '../../workers/files';

function carried(change, family, domain?) {
  const { mesh } = meshFromSpec({ family, n: 1, domain });
  const before = { ...defaultPage.scenario, ...change };
  const result = withMesh(before, describeMesh(toInline(mesh), mesh, pointSetsOf(before)));
  expect(solutionOf(finish(solve(result.scenario))).space.mesh.cellCount).toBe(mesh.cellCount);
  return result;
}

test('names that the new mesh lacks are left out and reported; conditions and shared names stay', () => {
  const boundary = ['inlet', 'left', 'y > 0.99', '7'].map((where) => ({ where, type: 'neumann' }));
  const regions = [{ where: 'steel', diffusion: '2' }];
  const { scenario, changes } = carried({ problem: { exact: 'x', boundary, regions } }, 'squares');
  expect(scenario.problem).toEqual({ exact: 'x', boundary: boundary.slice(1, 3) });
  expect(changes.map((change) => /“(.*)”/.exec(change)[1])).toEqual(['inlet', '7', 'steel']);
});

test('formulas of the user go from 2D to 3D, with b and A enlarged', () => {
  const problem = {
    exact: 'x*y',
    convection: ['1', 'x'],
    diffusion: [
      ['2', '1'],
      ['1', '2'],
    ],
  };
  const { scenario, changes } = carried({ problem }, 'cubes');
  expect(scenario.problem.exact).toBe('x*y');
  expect(scenario.problem.convection).toEqual(['1', 'x', '0']);
  expect(scenario.problem.diffusion.map((row) => row.join())).toEqual(['2,1,0', '1,2,0', '0,0,1']);
  expect(changes).toEqual([]);
});

test('Raviart–Thomas stays on squares, and gives way on hexagons', () => {
  const method = { name: 'raviart-thomas', k: 1 };
  expect(carried({ method }, 'squares').scenario.method).toEqual(method);
  expect(carried({ method }, 'hexagons').scenario.method.name).toBe('stabilized');
});

test('formulas in z give way to a preset in 2D, and a method of simplices to another', () => {
  const before = {
    mesh: { family: 'tetrahedra', n: 1 },
    problem: { exact: 'x*z' },
    method: { name: 'conforming', k: 2 },
  };
  const { scenario, changes } = carried(before, 'squares');
  expect(scenario.method).toEqual({ name: 'stabilized', k: 2 });
  expect(changes).toEqual([
    expect.stringMatching(/Your formulas/),
    expect.stringMatching(/2D preset/),
    expect.stringMatching(/needs simplices/),
  ]);
});

test.each([
  [0, 25],
  [0, 0.002],
  [1000, 1001],
])('a preset gives way on a mesh from %f to %f, and the user’s formulas do not', (low, high) => {
  const domain = { box: [low, high].map((t) => [t, t]) };
  const { scenario, changes } = carried({}, 'squares', domain);
  expect([scenario.problem, changes]).toEqual([{ source: '1' }, [expect.stringContaining('“Sine hill”')]]);
  expect(carried({ problem: { exact: 'x' } }, 'squares', domain).scenario.problem).toEqual({ exact: 'x' });
});

test('on a mesh of its size a preset stays, and so do points inside the mesh or on its boundary', () => {
  const measure = [
    { name: 'corner', at: [-1, -1] },
    { name: 'notch', at: [0.5, -0.5] },
    { name: 'across', line: [-0.5, 0.5].map((y) => [0.5, y]) },
  ];
  const { scenario, changes } = carried({ measure }, 'squares', 'l-shape');
  expect(scenario).toMatchObject({ problem: defaultPage.scenario.problem, measure: measure.toSpliced(1, 1) });
  expect(changes).toEqual([expect.stringContaining('“notch”')]);
});

test('in the other dimension points are left out by name, and formulas and fluxes stay', () => {
  const problem = { source: 'x', pointSources: [{ at: [0.5, 0.5], strength: 1 }] };
  const measure = [
    { name: 'T', at: [0.2, 0.2] },
    { name: 'q', flux: 'left' },
  ];
  const { scenario, changes } = carried({ problem, measure }, 'cubes');
  expect([scenario.problem, scenario.measure]).toEqual([{ source: 'x' }, [measure[1]]]);
  expect(changes).toEqual([expect.stringContaining('point source'), expect.stringContaining('“T”')]);
});
