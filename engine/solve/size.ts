import { defaultFraction } from '../adapt/levels';
import { polynomialCount } from '../basis/monomials';
import { inputError, limitError } from '../fault';
import { families } from '../mesh/families';
import { MAX_CELLS } from '../mesh/limits';
import type { Dimension } from '../mesh/mesh';
import { schemeOf } from '../methods';
import { maxGradientDegree, type Scheme } from '../methods/definition';
import { dimensionOf } from '../scenario/parse';
import type { FamilyMesh, InlineMesh, Scenario } from '../scenario/types';
import { compileProblem, type ProblemFormulas } from './problem';

/** What a browser tab can be relied on to hold. */
export const memoryLimit = 2e9;

export interface Size {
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

function countsOf(mesh: FamilyMesh | InlineMesh, dimension: Dimension): Counts {
  if ('family' in mesh) {
    const family = families.find(({ name }) => name === mesh.family)!;
    const domain = mesh.domain && family.domains.includes(mesh.domain) ? mesh.domain : family.domains[0];
    const counts = family.counts(mesh.n, domain);
    return { ...counts, shapes: family.translates ? Math.min(counts.cells, 12) : counts.cells };
  }
  let sides = 0;
  for (const cell of mesh.cells) sides += cell.length;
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

function sizeOfCounts(scenario: Scenario, counts: Counts, { equations }: ProblemFormulas): Size {
  const dimension = dimensionOf(scenario);
  const scheme = schemeOf(scenario.method);
  const { cells, faces, boundaryFaces, shapes } = counts;
  const k = scheme.cellDegree;
  const sides = (2 * faces - boundaryFaces) / Math.max(cells, 1);
  const nodal = scheme.unknowns === 'nodes';
  const block = nodal ? (k * (dimension === 2 ? 2 : k)) / 2 : polynomialCount(dimension - 1, scheme.faceDegree);
  const size = polynomialCount(dimension, k) + (nodal ? 0 : sides * block);
  const unknowns = nodal
    ? cells * (k ** dimension / (dimension === 2 ? 2 : 6) - polynomialCount(dimension, k - dimension - 1))
    : (faces - boundaryFaces) * block;

  const symmetric = equations.every(({ data }) => data.convection.length === 0);
  const operators = equations.every(({ uniform }) => uniform) ? shapes : cells;
  // In 2D the factor of nested dissection; in 3D the smoother, coarse levels and vectors of the iteration.
  const solver =
    dimension === 2 ? 1.3 * block * Math.log2(faces + 2) * (symmetric ? 1 : 2) : 3 * block + (symmetric ? 30 : 90);
  const doubles =
    shapes * elementDoubles(scheme, dimension, sides, size) +
    operators * (size ** 2 + 120) +
    unknowns * (solver + 10) +
    cells * (4 * polynomialCount(dimension, k) + 10 * sides * (dimension - 1));
  return { cells: Math.round(cells), unknowns: Math.round(unknowns), bytes: 8 * doubles };
}

function sizeOf(scenario: Scenario, mesh: FamilyMesh | InlineMesh, formulas: ProblemFormulas): Size {
  return sizeOfCounts(scenario, countsOf(mesh, dimensionOf(scenario)), formulas);
}

/** From counts alone, without building anything; null for a mesh that is still a file. */
export function estimateSize(scenario: Scenario): Size | null {
  if ('file' in scenario.mesh) return null;
  return sizeOf(scenario, scenario.mesh, compileProblem(scenario.problem, dimensionOf(scenario)));
}

/** Refuses a size past the limit, naming the largest that fits. */
export function checkSize(scenario: Scenario, mesh: FamilyMesh | InlineMesh, formulas: ProblemFormulas): void {
  const { bytes, unknowns } = sizeOf(scenario, mesh, formulas);
  if (bytes <= memoryLimit) return;
  const [name, lowest, given] = 'family' in mesh ? ['n', 1, mesh.n] : ['refine', 0, mesh.refine ?? 0];
  let [fits, exceeds] = [lowest - 1, given];
  while (exceeds - fits > 1) {
    const middle = Math.floor((fits + exceeds) / 2);
    if (sizeOf(scenario, { ...mesh, [name]: middle }, formulas).bytes <= memoryLimit) fits = middle;
    else exceeds = middle;
  }
  const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
  const need = `This is too large: about ${rounded(unknowns)} unknowns and ${rounded(bytes / 1e9)} GB, against a limit of ${memoryLimit / 1e9} GB.`;
  if (fits < lowest) throw limitError('mesh', `${need} Lower the degree, or take a coarser mesh.`);
  throw limitError(`mesh.${name}`, `${need} The largest ${name} that fits is ${fits}.`, [
    { label: `Use ${name} = ${fits}`, change: { mesh: { ...mesh, [name]: fits } } },
  ]);
}

/** Refuses to adapt in 3D, or to more unknowns than fit. */
export function checkAdaptedSize(scenario: Scenario, mesh: FamilyMesh | InlineMesh, formulas: ProblemFormulas): void {
  const { adapt } = scenario;
  if (!adapt) return;
  if (dimensionOf(scenario) === 3) {
    const remedies = [{ label: 'Solve on the given mesh', change: { adapt: undefined } }];
    throw inputError('adapt', 'Meshes are adapted in 2D only, and this one is 3D.', remedies);
  }
  const given = countsOf(mesh, 2);
  const sides = (2 * given.faces - given.boundaryFaces) / given.cells;
  // Triangles and squares have children of a few shapes; other cells give quadrilaterals that all differ.
  const repeats = sides < 3.01 || ('family' in mesh && mesh.family === 'squares');
  const cells = 1e6;
  const shapes = repeats ? Math.min(cells, 200 * given.shapes) : cells;
  const sample = sizeOfCounts(
    scenario,
    { cells, faces: (sides < 3.01 ? 1.5 : 2) * cells, boundaryFaces: 0, shapes },
    formulas,
  );
  // The last level overshoots: at most the marked fraction of the cells turn into four.
  const growth = 1 + 3 * (adapt.fraction ?? defaultFraction);
  const capacity = sample.unknowns * Math.min(memoryLimit / sample.bytes, MAX_CELLS / cells);
  const unknowns = Number((capacity / growth).toPrecision(2));
  if (adapt.unknowns <= unknowns) return;
  const [wanted, most] = [adapt.unknowns, unknowns].map((count) => count.toLocaleString('en'));
  const message = `Adapting to ${wanted} unknowns is too large for the limit of ${memoryLimit / 1e9} GB. The most that fit are ${most}.`;
  throw limitError('adapt.unknowns', message, [
    { label: `Adapt to ${most}`, change: { adapt: { ...adapt, unknowns } } },
  ]);
}
