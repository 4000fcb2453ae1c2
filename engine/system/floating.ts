// With fluxes alone on the boundary and no term in its value, a component floats: any constant may be added to it.
import { inputError } from '../fault';
import { constant } from '../formula';
import { samplerOf } from '../formula/sampler';
import { cholesky, lu, solveLU } from '../linalg/dense';
import { column, copy, transpose, zeros } from '../linalg/matrix';
import { prepareSolver } from '../linalg/solver';
import { dot, largestEntry } from '../linalg/vector';
import type { Mesh } from '../mesh/mesh';
import { connectedParts } from '../mesh/parts';
import type { Task } from '../task';
import type { Assembly } from './assemble';
import type { Discretization } from './cell-matrices';
import type { CondensedCell } from './condense';
import { addMultiple, localUnknowns, pairing, unitFunction, zeroFunction, type DiscreteFunction } from './functions';
import { globalSystem } from './global-system';
import { cellLoad, type Load } from './load';
import type { ComponentProblem, Problem } from './problem';
import type { Space } from './space';

/** The first cell of each connected part that has no Dirichlet face and no cell that `anchors` it. */
export function floatingCells(mesh: Mesh, problem: ComponentProblem, anchors: (cell: number) => boolean): number[] {
  if (problem.sides.every(({ condition }) => condition.type === 'dirichlet')) return [];
  const { partOf, count } = connectedParts(mesh);
  const anchored = new Uint8Array(count);
  for (const { cell, condition } of problem.sides) if (condition.type === 'dirichlet') anchored[partOf[cell]] = 1;
  for (const { cell } of problem.innerSides) anchored[partOf[cell]] = 1;
  partOf.forEach((part, cell) => (anchored[part] ||= Number(anchors(cell))));
  return [...anchored.keys()].filter((part) => !anchored[part]).map((part) => partOf.indexOf(part));
}

/** Ties a floating component's first shared unknown on a cell to zero with a spring, which makes the system regular. */
export function pinned(cell: CondensedCell, component: number): CondensedCell {
  const schur = copy(cell.schur);
  const first = (component * schur.rows) / cell.onConstants.length;
  const outside = new Float64Array(schur.rows);
  outside[first] = largestEntry(schur.data);
  schur.data[first * schur.cols + first] += outside[first];
  const inside = new Float64Array(cell.inverse.rows);
  return { ...cell, schur, onConstants: cell.onConstants.with(component, { inside, outside }) };
}

/** The cell at which a floating component is held. */
export interface Pin {
  component: number;
  cell: number;
}

/** Refuses components that the terms tie only to one another, as u − w does. */
function checkLevelsApart(cells: CondensedCell[], components: number[]): void {
  if (components.length < 2) return;
  const gram = zeros(components.length, components.length);
  for (const { onConstants } of new Set(cells)) {
    gram.data.forEach((_, at) => {
      const [a, b] = [Math.floor(at / gram.cols), at % gram.cols].map((i) => onConstants[components[i]]);
      if (a && b) gram.data[at] += dot(a.inside, b.inside) + dot(a.outside, b.outside);
    });
  }
  for (let i = 0; i < gram.rows; i++) gram.data[i * gram.cols + i] *= 1 - 1e-12;
  if (cholesky(gram)) return;
  throw inputError(
    'problem.boundary',
    'Nothing fixes the common level of the fields, since only fluxes are given. Give some of the boundary a Dirichlet or Robin condition.',
  );
}

/** Pins each component that floats, in place. */
export function* pinFloating(space: Space, { components }: Problem, { cells, symmetric }: Assembly): Task<Pin[]> {
  const { mesh } = space;
  const unconstrained = [...components.keys()].filter(
    (i) => floatingCells(mesh, components[i], () => false).length > 0,
  );
  const floating = unconstrained.filter((i) => {
    const [cell] = floatingCells(mesh, components[i], (candidate) => cells[candidate].onConstants[i] !== null);
    if (cell === undefined || connectedParts(mesh).count === 1) return cell !== undefined;
    throw inputError(
      'problem.boundary',
      `The mesh is in several parts, and the one with cell ${cell} has only Neumann conditions, so nothing fixes its level. ` +
        'Give it a Dirichlet or Robin face, or solve it alone.',
    );
  });
  checkLevelsApart(
    cells,
    unconstrained.filter((i) => !floating.includes(i)),
  );
  const influence =
    symmetric || floating.length === 0 ? undefined : yield* adjointWeights(space, cells, components.length);
  const pins = floating.map((component) => {
    const weightOf = (cell: number): number => influence?.(component, cell) ?? 0;
    return { component, cell: cells.reduce((best, _, cell) => (weightOf(cell) > weightOf(best) ? cell : best), 0) };
  });
  for (const { component, cell } of pins) cells[cell] = pinned(cells[cell], component);
  return pins;
}

const ADJOINT_SHIFT = 1e-7;

/**
 * A pin holds the solution in proportion to the adjoint's null vector there, which a flow makes exponentially small
 * downstream. One step of inverse iteration gives that vector's size at each cell.
 */
function* adjointWeights(
  space: Space,
  cells: CondensedCell[],
  count: number,
): Task<(component: number, cell: number) => number> {
  const adjoints = new Map<CondensedCell, CondensedCell>();
  for (const cell of new Set(cells)) {
    const schur = transpose(cell.schur);
    const shift = ADJOINT_SHIFT * largestEntry(schur.data);
    for (let i = 0; i < schur.rows; i++) schur.data[i * schur.cols + i] += shift;
    adjoints.set(cell, { ...cell, schur });
  }
  const assembly = { cells: cells.map((cell) => adjoints.get(cell)!), symmetric: false };
  const { sizes, offsets, elementBlocks, elementOffsets } = space.blocks;
  const { system } = globalSystem(space, assembly, Array<Uint8Array>(count).fill(new Uint8Array(sizes.length)));
  const solver = yield* prepareSolver(system, 'auto');
  try {
    const weights = yield* solver.solve(system.constant.slice(), 1e-4);
    return (component, cell) =>
      Math.abs(weights[component * offsets[sizes.length] + offsets[elementBlocks[elementOffsets[cell]]]]);
  } finally {
    solver.dispose();
  }
}

/** v ↦ ∫ v0 */
function integralOf({ space, rules }: Discretization, problem: ComponentProblem): Task<Load> {
  const one = samplerOf([{ formula: constant(1), field: '', name: 'One' }]);
  return cellLoad(space, problem, rules, { samplerOf: () => one });
}

/**
 * Turns the pinned system's solution into the one whose floating components have zero mean, in place. Whatever
 * imbalance the data have would leave through the pins, so it is first spread over the domain as a constant source.
 * Returns the integral of the source that each pin's component had too much.
 */
export function* removeMeans(
  discretization: Discretization,
  problem: Problem,
  pins: Pin[],
  solve: (loads: Load[]) => Task<DiscreteFunction[]>,
  u: DiscreteFunction[],
): Task<number[]> {
  const { space } = discretization;
  const one = unitFunction(space);
  const integral = yield* integralOf(discretization, problem.components[0]);
  const measure = pairing(integral, one);
  const atPins = (v: DiscreteFunction[]): number[] =>
    pins.map(({ component, cell }) => localUnknowns(v[component], [cell]).data[space.interiorSize]);
  const spreads: DiscreteFunction[][] = [];
  for (const { component } of pins)
    spreads.push(yield* solve(u.map((_, i) => (i === component ? integral : zeroFunction(space)))));
  const responses = transpose({
    rows: pins.length,
    cols: pins.length,
    data: Float64Array.from(spreads.flatMap(atPins)),
  });
  const factors = lu(responses);
  if (!factors)
    throw inputError(
      'problem.boundary',
      'No constant source can balance these data. Give some of the boundary a Dirichlet or Robin condition.',
    );
  const excesses = solveLU(factors, column(Float64Array.from(atPins(u)))).data;
  spreads.forEach((spread, p) => u.forEach((own, i) => addMultiple(own, -excesses[p], spread[i])));
  for (const { component } of pins) addMultiple(u[component], -pairing(integral, u[component]) / measure, one);
  return Array.from(excesses, (excess) => excess * measure);
}
