import { inputError } from '../../fault';
import type { Domain, NamedDomain } from '../../spec';
import { nameBoxSides } from '../boundaries';
import { connectPolygons, connectPolyhedra, type Polygons, type Sides } from '../connect';
import type { Dimension, Mesh } from '../mesh';
import { equivalentN, gridOf, stretched, type Corners, type Grid } from './box';
import { countsOnDomain, meshOnDomain, type Copying, type MeshCounts } from './domains';
import { extrude, tetrahedra } from './solids';
import { voronoi } from './voronoi';
import { voronoiPolyhedra } from './voronoi-polyhedra';
import * as tilings from './tilings';

interface Family {
  name: string;
  title: string;
  dimension: Dimension;
  /** Every cell is a triangle or a tetrahedron. */
  simplices: boolean;
  /** The cells are translates of a few shapes, whatever n is. The other families are random, and take a seed. */
  translates: boolean;
  /** The first is the default. */
  domains: NamedDomain[];
  /** Without building the mesh: exact for the fixed layouts on named domains, and an estimate for the rest. */
  counts(n: number, domain: Domain): MeshCounts;
  build(n: number, domain: NamedDomain | { box: Corners }, seed: number): Mesh;
}

/** A family on the unit square or cube. */
interface Layout<Cells> extends Pick<Family, 'name' | 'title'>, Partial<Pick<Family, 'simplices' | 'translates'>> {
  cells(grid: Grid, seed: number): Cells;
  counts(n: number): MeshCounts;
}

function planar({ cells, counts, copying = 'mirror', ...traits }: Layout<Polygons> & { copying?: Copying }): Family {
  return {
    dimension: 2,
    simplices: false,
    translates: true,
    domains: ['square', 'l-shape', 'centred-square', 'slit-square'],
    ...traits,
    counts: (n, domain) =>
      typeof domain === 'string' ? countsOnDomain(counts(n), domain) : counts(equivalentN(gridOf(n, domain, 2))),
    build(n, domain, seed) {
      const unit = cells(gridOf(n, domain, 2), seed);
      if (typeof domain === 'string') return meshOnDomain(unit, domain, copying);
      const mesh = connectPolygons(stretched(unit, domain.box));
      nameBoxSides(mesh);
      return mesh;
    },
  };
}

function solid({ cells, counts, ...traits }: Layout<Sides>): Family {
  return {
    dimension: 3,
    simplices: false,
    translates: true,
    domains: ['cube'],
    ...traits,
    counts: (n, domain) => counts(equivalentN(gridOf(n, domain, 3))),
    build(n, domain, seed) {
      const unit = cells(gridOf(n, domain, 3), seed);
      const mesh = connectPolyhedra(typeof domain === 'string' ? unit : stretched(unit, domain.box));
      nameBoxSides(mesh);
      return mesh;
    },
  };
}

/** `sides` counts the faces of all cells: inner faces twice, and boundary faces once. */
function countsFrom(cells: number, sides: number, boundaryFaces: number): MeshCounts {
  return { cells, faces: Math.round((sides + boundaryFaces) / 2), boundaryFaces };
}

function triangleCounts(n: number): MeshCounts {
  return countsFrom(2 * n * n, 6 * n * n, 4 * n);
}

function squareCounts(n: number): MeshCounts {
  return countsFrom(n * n, 4 * n * n, 4 * n);
}

function hexagonCounts(n: number): MeshCounts {
  const columns = tilings.honeycombColumns(n);
  const cells = Math.ceil(((columns + 1) * (n + 1)) / 2);
  // Euler's formula, where three edges meet at every point but the square's corners.
  return { cells, faces: 3 * cells + 1, boundaryFaces: columns + 2 * n + 3 };
}

function prismCounts({ cells, faces, boundaryFaces }: MeshCounts, n: number): MeshCounts {
  return { cells: n * cells, faces: n * faces + (n + 1) * cells, boundaryFaces: n * boundaryFaces + 2 * cells };
}

export const families: Family[] = [
  planar({
    name: 'triangles',
    title: 'Triangles /',
    simplices: true,
    copying: 'translate',
    cells: tilings.triangles,
    counts: triangleCounts,
  }),
  planar({
    name: 'triangles-backslash',
    title: 'Triangles \\',
    simplices: true,
    copying: 'translate',
    cells: tilings.backslashTriangles,
    counts: triangleCounts,
  }),
  planar({ name: 'squares', title: 'Squares', cells: tilings.squares, counts: squareCounts }),
  planar({
    name: 'quadrilaterals',
    title: 'Perturbed quadrilaterals',
    cells: tilings.quadrilaterals,
    counts: squareCounts,
  }),
  planar({ name: 'hexagons', title: 'Hexagons', cells: tilings.hexagons, counts: hexagonCounts }),
  planar({
    name: 'octagons',
    title: 'Octagons and squares',
    cells: tilings.octagons,
    counts: (n) => countsFrom(n * n + (n + 1) ** 2, 12 * n * n + 4 * n + 4, 8 * n + 4),
  }),
  planar({
    name: 'mixed',
    title: 'Quadrilaterals, pentagons, hexagons',
    cells: tilings.mixed,
    counts: (n) => countsFrom(n * n, 4 * n * n + (n - 1) ** 2, 4 * n),
  }),
  planar({
    name: 'dodecagons',
    title: '12-gons',
    copying: 'translate',
    cells: tilings.dodecagons,
    counts: (n) => countsFrom(n * n, 12 * n * n, 12 * n),
  }),
  planar({
    name: 'voronoi',
    title: 'Voronoi cells',
    translates: false,
    cells: voronoi,
    counts: (n) => countsFrom(n * n, 5.6 * n * n - 2.4 * n + 1, 4 * n),
  }),
  planar({
    name: 'non-convex',
    title: 'Non-convex cells',
    copying: 'translate',
    cells: tilings.zigzags,
    counts: (n) => countsFrom(2 * n * n, 12 * n * n, 6 * n),
  }),
  planar({
    name: 'hanging-nodes',
    title: 'Hanging nodes',
    cells: tilings.hangingNodes,
    counts(n) {
      const quartered = Math.ceil(n / 2);
      const boundaryFaces = 4 * n + 2 * quartered * (1 + (n % 2));
      return { cells: n * n + 3 * quartered ** 2, faces: squareCounts(n).faces + 8 * quartered ** 2, boundaryFaces };
    },
  }),
  solid({
    name: 'cubes',
    title: 'Cubes',
    cells: (grid) => extrude(tilings.squares(grid), grid[2]),
    counts: (n) => prismCounts(squareCounts(n), n),
  }),
  solid({
    name: 'wedges',
    title: 'Wedges',
    cells: (grid) => extrude(tilings.triangles(grid), grid[2]),
    counts: (n) => prismCounts(triangleCounts(n), n),
  }),
  solid({
    name: 'tetrahedra',
    title: 'Tetrahedra',
    simplices: true,
    cells: tetrahedra,
    counts: (n) => countsFrom(6 * n ** 3, 24 * n ** 3, 12 * n * n),
  }),
  solid({
    name: 'hexagonal-prisms',
    title: 'Hexagonal prisms',
    cells: (grid) => extrude(tilings.hexagons(grid), grid[2]),
    counts: (n) => prismCounts(hexagonCounts(n), n),
  }),
  solid({
    name: 'voronoi-polyhedra',
    title: 'Voronoi polyhedra',
    translates: false,
    cells: voronoiPolyhedra,
    counts(n) {
      const boundaryFaces = 6 * (n * n + (n + 1) ** 2);
      const innerFaces = 8 * n ** 3 + 3 * n * n * (n - 1) + 3 * n * (n + 1) ** 2;
      return { cells: n ** 3 + (n + 1) ** 3, faces: innerFaces + boundaryFaces, boundaryFaces };
    },
  }),
];

export function familyNamed(name: string): Family {
  const family = families.find((candidate) => candidate.name === name);
  if (family) return family;
  const names = families.map((candidate) => candidate.name).join(', ');
  throw inputError('mesh.family', `There is no mesh family “${name}”. The families are ${names}.`);
}
