import { polynomialValues, tabulate } from '../element/tabulate';
import type { ComponentEquation } from '../equations/strong-form';
import type { Finding } from '../fault';
import type { Sampler } from '../formula/sampler';
import { inGroups, placeOfPatch, ruleOnPatches, type Patch } from '../integrate/patch';
import { isPlainlySmooth, subdivide } from '../integrate/subdivide';
import { typicalValues } from '../integrate/typical';
import { multiply, multiplyNT, multiplyVector } from '../linalg/dense';
import { addBlock, row, transpose, weighted, type Matrix } from '../linalg/matrix';
import { pooled } from '../linalg/pool';
import type { Task } from '../task';
import { forEachBatch, translate } from './batches';
import { projectAdaptively } from './face-data';
import { faceWeights, normalPart } from './forms';
import { addLocals, addMultiple, elementOf, zeroFunction, type DiscreteFunction } from './functions';
import { extentOf, inShapeCoordinates, regionSets, type CellSet } from './owner-sets';
import { pointLoads } from './point-sources';
import { byCondition, type ComponentProblem, type Condition } from './problem';
import { boundaryTraces, type Rules } from './rules';
import type { Space } from './space';
import { narrowData, unconvergedData } from './unconverged';

/** A linear functional, by its value on each basis function. It is stored as a function is. */
export type Load = DiscreteFunction;

/** How well data were integrated. */
export interface Accuracy {
  /** How much of their integral may have been missed. */
  uncertainty: number;
  findings: Finding[];
}

/** A function on the cells. `transform` is applied to its values, such as `Math.abs`. */
export interface Density {
  samplerOf(equation: ComponentEquation): Sampler;
  transform?: (value: number) => number;
  hasPointSources?: boolean;
}

export const sourceDensity: Density = { samplerOf: ({ source }) => source, hasPointSources: true };

function valuesOf({ samplerOf, transform }: Density, equation: ComponentEquation, points: Matrix): Float64Array {
  const [values] = samplerOf(equation)(points);
  return transform ? values.map(transform) : values;
}

/** ∫|f|, roughly. The terms of a source that follows from u may cancel, so there the flux gives the size too. */
function roughSize(space: Space, set: CellSet, { data: { exact } }: ComponentEquation, sampler: Sampler): number {
  const fluxes = sampler.data[0] === exact?.source ? exact.flux : [];
  const formulas = [...sampler.data, ...fluxes].map(({ formula }) => formula);
  const [own, ...others] = typicalValues(set, formulas);
  return set.measure * others.reduce((sum, { size }) => sum + size / extentOf(space), own.size);
}

/** (f, v0) for each local basis function of one cell, and ∫|f| and ∫f² there. */
function loadOnPatches(
  space: Space,
  cell: number,
  patches: Patch[],
  degree: number,
  f: (points: Matrix) => Float64Array,
): { load: Float64Array; size: number; square: number } {
  const element = elementOf(space, cell);
  const load = new Float64Array(element.size);
  let [size, square] = [0, 0];
  for (const group of inGroups(patches, degree)) {
    pooled(() => {
      const { points, weights } = ruleOnPatches(group, degree);
      const table = tabulate(element, inShapeCoordinates(space, cell, points), [0]);
      const values = f(points);
      for (let p = 0; p < values.length; p++) {
        size += weights[p] * Math.abs(values[p]);
        square += weights[p] * values[p] ** 2;
        weights[p] *= values[p];
      }
      const moments = row(multiplyVector(table.values(element.value.rows), weights));
      addBlock(row(load), 0, 0, multiply(moments, element.value));
    });
  }
  return { load, size, square };
}

/** Data that fill less of a cell than this are, to the solution, a point or a line. */
const NARROW = 0.1;

/** The local loads of those cells on which the usual rule is not enough. */
function* adaptiveLoads(
  space: Space,
  problem: ComponentProblem,
  degree: number,
  f: Density,
): Task<Accuracy & { loads: Map<number, Float64Array> }> {
  const result = { loads: new Map<number, Float64Array>(), uncertainty: 0, findings: [] as Finding[] };
  for (const { equation, set } of regionSets(space, problem)) {
    const [datum] = f.samplerOf(equation).data;
    if (isPlainlySmooth(set.hull, [datum.formula], degree)) continue;
    const size = roughSize(space, set, equation, f.samplerOf(equation));
    const { patches, uncertainty, worst } = yield* subdivide(set, {
      formulas: [datum.formula],
      degree,
      isSquared: false,
      sizes: [size],
    });
    let [found, concentrated, peak] = [0, 0, { size: 0, place: worst }];
    for (const [owner, own] of patches) {
      yield { stage: 'Integrating the source', fraction: 0 };
      const cell = set.cells[owner];
      const local = loadOnPatches(space, cell, own, degree, (points) => valuesOf(f, equation, points));
      result.loads.set(cell, local.load);
      found += local.size;
      // (∫|f|)² / ∫f² is the measure that f fills.
      if (local.size ** 2 >= NARROW * local.square * elementOf(space, cell).measure) continue;
      concentrated += local.size;
      if (local.size > peak.size)
        peak = { size: local.size, place: placeOfPatch(own.reduce((a, b) => (b.measure < a.measure ? b : a))) };
    }
    result.uncertainty += uncertainty[0];
    const whole = Math.max(size, found);
    const unconverged = unconvergedData(datum, uncertainty[0], whole, worst);
    result.findings.push(
      ...(unconverged.length === 0 && concentrated > whole / 4 ? [narrowData(datum, peak.place)] : unconverged),
    );
  }
  return result;
}

/** Hands (f, v0) for each local basis function to `visit`, a row for each cell of a batch. */
export function* forEachLocalLoad(
  space: Space,
  problem: ComponentProblem,
  rules: Rules,
  f: Density,
  visit: (cells: Int32Array, loads: Matrix) => void,
): Task<Accuracy> {
  const adaptive =
    rules.loadDegree === undefined ? undefined : yield* adaptiveLoads(space, problem, rules.loadDegree, f);
  const atPoints = f.hasPointSources ? pointLoads(space, problem, f.transform) : undefined;
  yield* forEachBatch(space, problem, 'Integrating the source', (element) => {
    const table = rules.load(element);
    const tests = weighted(polynomialValues(table, transpose(element.value)), table.weights);
    return {
      points: table.points,
      visit: ({ cells, equation, points }) => {
        const loads = multiplyNT({ rows: cells.length, cols: tests.cols, data: valuesOf(f, equation, points) }, tests);
        for (let i = 0; i < cells.length && adaptive?.loads.size; i++) {
          const own = adaptive.loads.get(cells[i]);
          if (own) loads.data.set(own, i * loads.cols);
        }
        for (let i = 0; i < cells.length && atPoints?.size; i++) {
          for (const own of atPoints.get(cells[i]) ?? []) addBlock(loads, i, 0, own);
        }
        visit(cells, loads);
      },
    };
  });
  return { uncertainty: adaptive?.uncertainty ?? 0, findings: adaptive?.findings ?? [] };
}

/** v ↦ (f, v0) */
export function* cellLoad(space: Space, problem: ComponentProblem, rules: Rules, f: Density): Task<Load & Accuracy> {
  const load = zeroFunction(space);
  const accuracy = yield* forEachLocalLoad(space, problem, rules, f, (cells, loads) => addLocals(load, cells, loads));
  return { ...load, ...accuracy };
}

/** The value that a Neumann or Robin condition gives to A∇u·n + coefficient · u. */
export function fluxData(
  condition: Condition,
  { exact }: ComponentEquation,
  points: Matrix,
  normal: Float64Array,
): Float64Array {
  if (condition.value) return condition.value(points)[0];
  if (!exact) return new Float64Array(points.cols);
  const flux = normalPart(exact.flux(points), normal);
  if (!condition.coefficient) return flux;
  const [[coefficient], [u]] = [condition.coefficient(points), exact.value(points)];
  return flux.map((value, p) => value + coefficient[p] * u[p]);
}

/** v ↦ ⟨g, vb⟩ on the Neumann and Robin faces, with g put through `transform`. */
function* boundaryLoad(
  space: Space,
  problem: ComponentProblem,
  rules: Rules,
  transform?: (g: number) => number,
): Task<Load & Accuracy> {
  const load = { ...zeroFunction(space), uncertainty: 0, findings: [] as Finding[] };
  const traceOf = boundaryTraces(space, rules.faceDegree);
  const open = problem.sides.filter(({ condition }) => condition.type !== 'dirichlet');
  for (const { condition, equation, sides } of byCondition(problem, open)) {
    const values = (points: Matrix, normal: Float64Array): Float64Array => {
      const g = fluxData(condition, equation, points, normal);
      return transform ? g.map(transform) : g;
    };
    const data = (condition.value ?? equation.exact?.flux)?.data ?? [];
    const adaptive = yield* projectAdaptively(space, { sides, data, isLevel: false, values }, rules.faceDegree);
    load.uncertainty += adaptive.uncertainty;
    load.findings.push(...adaptive.findings);
    for (const side of sides) {
      const trace = traceOf(side);
      // vb is a polynomial on the face, so it cannot tell g from Qb g.
      const projection = adaptive.coefficients.get(side);
      const g = projection
        ? multiply(row(projection), trace.values).data
        : values(translate(space, trace.rule.points, [side.cell]), trace.normal);
      addLocals(load, [side.cell], row(multiplyVector(trace.vb, faceWeights(trace, g))));
    }
  }
  return load;
}

/** v ↦ (f, v0) + ⟨g, vb⟩, with both put through `transform`. */
export function* wholeLoad(
  space: Space,
  problem: ComponentProblem,
  rules: Rules,
  transform?: (value: number) => number,
): Task<Load & Accuracy> {
  const load = yield* cellLoad(space, problem, rules, { ...sourceDensity, transform });
  if (problem.sides.every(({ condition }) => condition.type === 'dirichlet')) return load;
  const fluxes = yield* boundaryLoad(space, problem, rules, transform);
  addMultiple(load, 1, fluxes);
  return {
    ...load,
    uncertainty: load.uncertainty + fluxes.uncertainty,
    findings: [...load.findings, ...fluxes.findings],
  };
}
