import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { chooseDomain } from '../../app/scenario/change-domain';
import { domainOfKind } from '../../app/scenario/domains';
import { domainOf } from '../../app/scenario/edits';
import { asOutline, withHole, withoutHole } from '../../app/scenario/holes';
import { siteOf } from '../../app/scenario/site-of';
import { tell, useMessages } from '../../app/state/messages';
import { defaultPage, usePage } from '../../app/state/page';
import { solve } from '../../engine';
import { meshOfOutline } from '../../engine/edit/domain/rings';
import { traceDomain } from '../../engine/edit/domain/trace';
import { buildMesh, toInline } from '../../engine/mesh/build';
import { meshFromSpec } from '../../engine/mesh/from-spec';
import { finish } from '../../engine/task';

const plate = domainOfKind('plate', 2);
const circle = (x, y, radius) => ({ centre: [x, y], radius });
const threeHoles = { ...plate, holes: [0.4, 1, 1.6].map((x) => circle(x, 0.5, 0.1)) };
const fixed = (where, value) => ({ where, type: 'dirichlet', value });
const meshOf = (domain, family = 'triangles') =>
  (domain.outline ? finish(meshOfOutline({ family, n: 4 }, domain)) : meshFromSpec({ family, n: 2, domain })).mesh;

async function changed(from, rest, to, options?) {
  const mesh = from.cells ? from : { family: 'triangles', n: 4, domain: from };
  const before = { ...defaultPage.scenario, mesh, ...rest };
  usePage.setState({ ...defaultPage, scenario: before });
  tell('scenario');
  await chooseDomain(to, options);
  return { before, ...usePage.getState(), note: useMessages.getState().scenario };
}

test.each([
  'square',
  'l-shape',
  'slit-square',
  domainOfKind('box', 2),
  domainOfKind('annulus', 2),
  withHole(asOutline('l-shape')),
  { outline: [0, 2, 1].map((x) => [x, x % 2]) },
])('the names that are foreseen for a domain are those of its mesh: %j', (domain) => {
  const { boundaryNames } = siteOf({ family: 'triangles', n: 4, domain });
  expect(boundaryNames.toSorted()).toEqual([...meshOf(domain).boundaries.keys()].sort());
});

test('an untouched domain goes in silence, a changed one with Undo, and the new one is flat', async () => {
  const disc = domainOfKind('disc', 2);
  expect(await changed(plate, {}, disc)).toMatchObject({ note: undefined, view: { mode2d: 'flat' } });
  const { before, note } = await changed(threeHoles, {}, disc);
  expect(note.text).toBe('This has replaced your domain.');
  note.actions.at(-1).run();
  expect(usePage.getState().scenario).toBe(before);
});

test('what a new domain has no place for is left out and named, and the rest solves', async () => {
  const problem = {
    boundary: [fixed('left', '1'), fixed('hole1 or outer', '2'), fixed('y > 0.5', '3')],
    pointSources: [0.1, 1.8].map((x) => ({ at: [x, 0.1], strength: 1 })),
  };
  const measure = [
    { name: 'out', flux: 'right' },
    { name: 'far', at: [1.9, 0.5] },
    { name: 'rim', at: [1, 0] },
  ];
  const { scenario, note } = await changed(plate, { problem, measure }, domainOfKind('disc', 2));
  expect(scenario.problem).toEqual({
    boundary: [fixed('outer', '2'), fixed('y > 0.5', '3')],
    pointSources: [problem.pointSources[0]],
  });
  expect(note.text).toMatch(/“left”.*“hole1 or outer” is now on “outer”.*\(1.8, 0.1\).*“out”.*“far”/);
  expect(Object.keys(solve(scenario).measures)).toEqual(['rim']);
});

test('when a hole is removed, the later ones keep their conditions under their new names', async () => {
  const boundary = [fixed('hole1', '1'), fixed('hole2', '2'), fixed("'hole3' and y > 0.5", '3')];
  const { domain, rename } = withoutHole(threeHoles, 1);
  const rest = { problem: { boundary }, measure: [{ name: 'q', flux: 'hole3' }] };
  const { scenario, note } = await changed(threeHoles, rest, domain, { rename, isAmended: true });
  expect(scenario.mesh).toEqual({
    family: 'triangles',
    n: 4,
    domain: { ...plate, holes: threeHoles.holes.toSpliced(1, 1) },
  });
  expect(scenario.problem.boundary).toEqual([fixed('hole1', '1'), fixed("'hole2' and y > 0.5", '3')]);
  expect(scenario.measure).toEqual([{ name: 'q', flux: 'hole2' }]);
  expect(note.text).toMatch(/^Left out the condition on “hole2”/);
});

test('a given mesh that is meshed anew keeps each condition on its own side, whatever that was called', async () => {
  const inline = toInline(meshOf(threeHoles));
  const facesOf = (name) => inline.boundaries.find((part) => part.name === name).faces;
  const boundaries = [
    { name: 'hole1', faces: facesOf('hole3') },
    { name: 'hot pipe', faces: facesOf('hole1') },
    { name: 'hole2', faces: facesOf('hole2').slice(1) },
  ];
  const given = { ...inline, boundaries };
  const { domain, newNames } = traceDomain(buildMesh(given).mesh);
  const measure = boundaries.map(({ name }, i) => ({ name: `m${i}`, integral: 'x', boundary: name }));
  const { scenario } = await changed(given, { measure }, domain, {
    rename: (name) => newNames.get(name),
  });
  const middleOf = ({ boundary }) => mean(scenario.mesh.domain.holes[boundary.at(-1) - 1], ([x]) => x);
  expect(scenario.measure.map(middleOf)).toEqual([expect.closeTo(1.6), expect.closeTo(0.4)]);
});

test('a given mesh is never taken for a named domain', () => {
  expect(domainOf(toInline(meshOf('centred-square')))).toBeUndefined();
});
