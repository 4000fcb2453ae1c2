import katex from 'katex';
import { expect, test } from 'vitest';
import { domainOfKind } from '../../app/scenario/domains';
import { resizedPlate } from '../../app/scenario/holes';
import { inDimension, presetOf, withMethod, withPreset } from '../../app/scenario/edits';
import { schemeTeX } from '../../app/scenario/scheme-tex';
import { slotFor } from '../../app/state/notice-slots';
import { families } from '../../engine/mesh/families';
import { methods } from '../../engine/methods';
import { dimensionOf, parseScenario } from '../../engine/scenario/parse';
import { presets } from '../../engine/scenario/presets';

const preset = (id) => presets.find((each) => each.id === id);
const start = {
  version: 1,
  mesh: { family: 'hexagons', n: 4 },
  problem: preset('sine').problem,
  method: { name: 'lifted', k: 0 },
};

test('a new method keeps k where it can, and drops the numbers of the old one', () => {
  const from = (method, name) => withMethod({ ...start, method }, name).method;
  expect(from({ name: 'stabilizer-free', k: 3, j: 9 }, 'custom')).toEqual({ name: 'custom', k: 3 });
  expect(from({ name: 'lifted', k: 0 }, 'stabilized')).toEqual({ name: 'stabilized', k: 1 });
});

test('every family and method has a legal counterpart in the other dimension', () => {
  for (const { name: family, dimension } of families) {
    for (const { name, parameters } of methods) {
      const highest = Object.fromEntries(parameters.map((each) => [each.name, each.max[dimension]]));
      const other = inDimension({ ...start, mesh: { family, n: 4 }, method: { name, ...highest } }, 5 - dimension);
      expect(dimensionOf(parseScenario(other))).toBe(5 - dimension);
      expect(presetOf(other.problem).dimension).toBe(5 - dimension);
      expect(other.method.name).toBe(name);
    }
  }
});

test('a typed problem survives a visit to 3D', () => {
  const own = { ...start, problem: { exact: 'x^3', convection: ['1', 'y'] } };
  expect(inDimension(inDimension(own, 3), 2, own)).toEqual(own);
});

test('a typed formula comes along to 3D, as it now stands, but one in z stays behind', () => {
  const first = inDimension({ ...start, problem: { exact: 'x^3', convection: ['1', 'y'] } }, 3);
  expect(first.problem).toEqual({ exact: 'x^3', convection: ['1', 'y', '0'] });
  expect(inDimension({ ...start, problem: { exact: 'y^2' } }, 3, first).problem).toEqual({ exact: 'y^2' });
  expect(inDimension({ ...first, problem: { exact: 'z' } }, 2).problem).toEqual(preset('sine').problem);
});

test('a preset brings its domain and takes it away again, but leaves the user’s', () => {
  const corner = withPreset(start, preset('l-shape-corner'));
  expect(corner.mesh.domain).toBe('l-shape');
  expect(withPreset(corner, preset('sine'))).toEqual(start);
  const chosen = { ...start, mesh: corner.mesh };
  expect(withPreset(chosen, preset('bilinear')).mesh.domain).toBe('l-shape');
});

test('a notice goes to the most specific control on the page', () => {
  const slots = ['problem', 'problem.boundary.1', 'problem.boundary.1.value'];
  expect(slotFor('problem.boundary.1.where', slots)).toBe('problem.boundary.1');
  expect(slotFor('problem.boundary.10.where', slots)).toBe('problem');
  expect(slotFor('method.k', slots)).toBeUndefined();
});

test('every scheme is valid TeX, with just the terms that its problem has', () => {
  const macros = Object.fromEntries(['cell', 'face', 'weak', 'lifted'].map((name) => [`\\${name}`, '#1']));
  for (const { name } of methods) {
    for (const { problem, dimension } of presets) {
      const { terms, spaces } = schemeTeX({ ...start, problem, method: { name, upwind: true } }, dimension);
      for (const tex of [...terms, ...spaces]) katex.renderToString(tex, { macros, throwOnError: true });
      expect(terms.join().includes('\\mathbf b')).toBe('convection' in problem);
      expect(terms.join().includes('Q_b')).toBe(['stabilized', 'simplified', 'custom'].includes(name));
    }
  }
});

test('a visit to 3D gives back n, k, the cells and the example', () => {
  const method = { name: 'stabilizer-free', k: 7, j: 13 };
  const flat = withPreset({ ...start, mesh: { family: 'voronoi', n: 24 }, method }, preset('l-shape-corner'));
  const solid = inDimension(flat, 3);
  expect(solid.method).toEqual({ name: 'stabilizer-free', k: 4, j: 10 });
  expect(inDimension({ ...solid, mesh: { ...solid.mesh, n: 2 } }, 2, flat)).toEqual(flat);
  const changed = { ...solid, mesh: { family: 'tetrahedra', n: 2 }, method: { name: 'conforming', k: 2 } };
  expect(inDimension(changed, 2, flat)).toMatchObject({ mesh: { family: 'triangles', n: 24 }, method: changed.method });
});

test('the holes of a plate that shrinks past them shrink with it', () => {
  const plate = domainOfKind('plate', 2);
  const holesAt = (width) => ({ ...plate, ...resizedPlate(plate, [[0, 0], [width, 1]]) }).holes; // prettier-ignore
  expect(holesAt(1.5)).toEqual(plate.holes);
  expect(holesAt(0.3)).toEqual([{ centre: [0.15, 0.5], radius: 0.0375 }]);
});
