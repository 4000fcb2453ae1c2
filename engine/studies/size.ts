import { polynomialCount } from '../basis/monomials';
import { faceSizeOf, tensorScheme } from '../element/tensor-scheme';
import { mayBeSymmetric } from '../equations/weak-form';
import { mostLanczosSteps } from '../linalg/lanczos-steps';
import { families } from '../mesh/families';
import { isOutline } from '../mesh/families/box';
import type { Dimension } from '../mesh/mesh';
import { methodNamed, schemeOf } from '../methods';
import { maxGradientDegree, type Scheme } from '../methods/definition';
import type { ProblemFormulas } from '../problem/compile';
import { dimensionOf } from '../scenario/parse';
import type { FamilyMesh, InlineMesh, Scenario } from '../spec';
import { buildingBytes, memoryLimit } from './size-building';
import { countShapes, type ShapeCounts } from './size-shapes';

interface Size {
  cells: number;
  unknowns: number;
  bytes: number;
}

interface Counts {
  cells: number;
  faces: number;
  boundaryFaces: number;
  /** How many cells are not translates of others. */
  shapes: number;
}

function sidesOf({ cells }: InlineMesh): number {
  let sides = 0;
  for (const cell of cells) sides += cell.length;
  return sides;
}

export function countsOf(mesh: FamilyMesh | InlineMesh, dimension: Dimension): Counts {
  if ('family' in mesh) {
    const family = families.find(({ name }) => name === mesh.family)!;
    const domain =
      typeof mesh.domain === 'object'
        ? mesh.domain
        : (family.domains.find((own) => own === mesh.domain) ?? family.domains[0]);
    const repeats = family.translates && !isOutline(domain);
    const counts = family.counts(mesh.n, domain);
    return { ...counts, shapes: repeats ? Math.min(counts.cells, 12) : counts.cells };
  }
  const sides = sidesOf(mesh);
  const simplices = sides === mesh.cells.length * (dimension + 1);
  const refine = mesh.refine ?? 0;
  if (refine === 0) return { cells: mesh.cells.length, faces: sides / 2, boundaryFaces: 0, shapes: mesh.cells.length };
  // The first refinement splits a general cell into about as many as it has sides.
  const first = simplices ? 2 ** dimension * mesh.cells.length : Math.max(sides, 2 ** dimension * mesh.cells.length);
  const cells = first * 2 ** (dimension * (refine - 1));
  const faces = (cells * (simplices ? dimension + 1 : 2 * dimension)) / 2;
  return { cells, faces, boundaryFaces: 0, shapes: simplices ? Math.min(cells, 24 * first) : cells };
}

/** The doubles that one shape's element holds. */
function elementDoubles(scheme: Scheme, dimension: Dimension, sides: number, size: number): number {
  const { cellDegree: k, gradient, liftingDegree = 0, provenStable } = scheme;
  const simplex = sides < dimension + 1.1;
  const given = gradient.space === 'polynomial' ? gradient.degree : k + 1;
  const guess = simplex ? k + 1 : k + Math.ceil(dimension === 2 ? sides / 2 : sides / 4);
  const j = given === 'auto' ? Math.min(guess, maxGradientDegree[dimension]) : given;
  const pieces = gradient.space === 'piecewise' && !simplex ? (dimension === 2 ? sides : 4 * (sides - 2)) : 1;
  const basis = polynomialCount(dimension, Math.max(k, j, liftingDegree));
  const gradientRows = pieces * dimension * polynomialCount(dimension, j) * (provenStable ? 1 : 2);
  return (
    (gradientRows + size + (liftingDegree ? basis : 0)) * size + (simplex ? 0 : 2 * basis ** 2) + 100 * pieces + 400
  );
}

/** What a study keeps beside the operator: a mass matrix, and its states or the Lanczos vectors. */
function studyDoubles({ study }: Scenario, shared: number, interior: number, matrices: number): number {
  if (!study) return 0;
  if (study.kind !== 'modes') return 2 * matrices + 16 * (shared + interior);
  return (
    matrices +
    (mostLanczosSteps(study.count) + 2 * study.count) * (interior || shared) +
    study.count * (shared + interior)
  );
}

export function sizeOfCounts(scenario: Scenario, counts: Counts, { forms }: ProblemFormulas): Size {
  const dimension = dimensionOf(scenario);
  const { cells, faces, boundaryFaces, shapes } = counts;
  const sides = (2 * faces - boundaryFaces) / Math.max(cells, 1);
  const given = schemeOf(scenario.method);
  const isTensor = methodNamed(scenario.method.name).hasTensorForm && sides > dimension + 1.1;
  const scheme = isTensor ? tensorScheme(given, dimension) : given;
  const k = given.cellDegree;
  const inside = isTensor ? (k + 1) ** dimension : polynomialCount(dimension, k);
  const nodal = !scheme.unknowns.hasFaceValues;
  const block = nodal ? (k * (dimension === 2 ? 2 : k)) / 2 : faceSizeOf(scheme, dimension);
  const size = inside + (nodal ? 0 : sides * block);
  const [{ componentCount: count }] = forms;
  const scalarUnknowns = nodal
    ? cells * (k ** dimension / (dimension === 2 ? 2 : 6) - polynomialCount(dimension, k - dimension - 1))
    : (faces - boundaryFaces) * block;

  const unknowns = count * scalarUnknowns;
  const symmetric = forms.every(mayBeSymmetric);
  const operators = forms.every(({ isUniform }) => isUniform) ? shapes : cells;
  // In 2D the factor of nested dissection; in 3D the smoother, coarse levels and vectors of the iteration.
  const solver =
    dimension === 2
      ? 1.3 * count * block * Math.log2(faces + 2) * (symmetric ? 1 : 2)
      : 3 * count * block + (symmetric ? 30 : 90);
  const doubles =
    shapes * elementDoubles(scheme, dimension, sides, size) +
    operators * ((count * size) ** 2 + 120) +
    unknowns * (solver + 10) +
    cells * (4 * count * inside + 10 * sides * (dimension - 1)) +
    studyDoubles(
      scenario,
      unknowns,
      nodal || given.unknowns.isValueFitted ? 0 : cells * count * inside,
      operators * (count * size) ** 2,
    );
  return { cells: Math.round(cells), unknowns: Math.round(unknowns), bytes: 8 * doubles };
}

/**
 * The lists that describe one shape and its cut, beyond those of a triangle, fitted to the peak memory of Node on mesh
 * files. `tiles` counts the edges of a polygon, or the triangles that cover a polyhedron.
 */
function cutBytes(dimension: Dimension, tiles: number): number {
  return Math.max(0, dimension === 2 ? 1250 * (tiles - 3) : 1580 * tiles - 3500);
}

/** Like cells were measured to take this share of `cutBytes` when a family makes them rather than a file. */
const FAMILY_SHARE = 0.36;

/** For cells in which `dimension` sides meet at each corner. */
function tilesOfCounts({ cells, faces, boundaryFaces }: Counts, dimension: Dimension): number {
  const sides = (2 * faces - boundaryFaces) / Math.max(cells, 1);
  return dimension === 2 ? sides : 4 * sides - 12;
}

function tilesOfPolyhedra(cells: number[][][]): number {
  let tiles = 0;
  for (const faces of cells) for (const face of faces) tiles += face.length - 2;
  return tiles / cells.length;
}

function sizeOfGiven(scenario: Scenario, mesh: InlineMesh, formulas: ProblemFormulas, given: ShapeCounts): Size {
  const dimension = dimensionOf(scenario);
  const [cells, sides] = [mesh.cells.length, sidesOf(mesh)];
  const counts = countsOf(mesh, dimension);
  let tiles = tilesOfCounts(counts, dimension);
  let cuts = given.shapes;
  if (mesh.refine) {
    // The children of simplices repeat more than `counts` allows for, which leaves room for their cuts.
    cuts = sides === cells * (dimension + 1) ? 0 : (given.uneven * counts.cells) / Math.max(cells, 1);
  } else {
    counts.shapes = given.shapes;
    if (dimension === 3) tiles = tilesOfPolyhedra(mesh.cells as number[][][]);
  }
  const size = sizeOfCounts(scenario, counts, formulas);
  // The shapes take over the memory that building the mesh has left, but the arrays of the solver do not.
  const building = buildingBytes({ dimension, points: mesh.points.length, cells, sides });
  const besideBuilding = sizeOfCounts(scenario, { ...counts, shapes: 0 }, formulas).bytes;
  return { ...size, bytes: Math.max(size.bytes + cuts * cutBytes(dimension, tiles), building + besideBuilding) };
}

/** From counts alone, without building anything. Past the limit, a given mesh is searched for cells that repeat. */
export function sizeOf(scenario: Scenario, mesh: FamilyMesh | InlineMesh, formulas: ProblemFormulas): Size {
  const dimension = dimensionOf(scenario);
  if ('family' in mesh) {
    const counts = countsOf(mesh, dimension);
    const size = sizeOfCounts(scenario, counts, formulas);
    const cuts = counts.shapes * cutBytes(dimension, tilesOfCounts(counts, dimension));
    return { ...size, bytes: size.bytes + FAMILY_SHARE * cuts };
  }
  const most = sizeOfGiven(scenario, mesh, formulas, { shapes: mesh.cells.length, uneven: mesh.cells.length });
  return most.bytes <= memoryLimit ? most : sizeOfGiven(scenario, mesh, formulas, countShapes(mesh, dimension));
}
