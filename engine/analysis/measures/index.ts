// The numbers that a scenario's `measure` asks for.
import type { Component } from '../../equations/definition';
import { inputError, type Finding } from '../../fault';
import { nameOfPoint } from '../../formula/sampler';
import type { Dimension, Mesh } from '../../mesh/mesh';
import { cellCandidates, faceCandidates } from '../../problem/candidates';
import { select } from '../../problem/selection';
import { endOf, parametersAt } from '../../problem/time';
import type { Measures, MeasureSpec, Scenario } from '../../spec';
import type { Discretization } from '../../system/cell-matrices';
import { checkPoint } from '../../system/locate';
import type { Problem } from '../../system/problem';
import type { Task } from '../../task';
import { fluxBalance, type FluxBalance } from '../flux-balance';
import type { Solution } from '../solution';
import { valuesAtPoints } from './at-points';
import { extremeOf } from './extreme';
import { integralOverCells, integralOverFaces } from './integrals';
import { ontoMesh } from './onto-mesh';
import { solutionFormula, type SolutionFormula } from './solution-formula';
import { checkFluxIsBounded } from './unbounded-flux';

/** Each kind, with the other fields that it takes. */
const KINDS = { at: ['of'], line: ['of', 'points'], integral: ['region', 'boundary'], flux: [], max: [], min: [] };
type Kind = keyof typeof KINDS;
const LINE_POINTS = 101;

export interface Measure {
  spec: MeasureSpec;
  kind: Kind;
  field: string;
  /** A flux has none. */
  formula?: SolutionFormula;
  findings: Finding[];
}

function kindOf(spec: MeasureSpec, field: string): Kind {
  const given = Object.entries(spec).flatMap(([key, value]) => (key === 'name' || value === undefined ? [] : key));
  const kinds = given.filter((key): key is Kind => Object.hasOwn(KINDS, key));
  if (kinds.length !== 1)
    throw inputError(field, `The measure “${spec.name}” must have exactly one of ${Object.keys(KINDS).join(', ')}.`);
  const idle = given.find((key) => key !== kinds[0] && !(KINDS[kinds[0]] as string[]).includes(key));
  if (idle) throw inputError(`${field}.${idle}`, `A measure with "${kinds[0]}" takes no "${idle}".`);
  if (spec.region !== undefined && spec.boundary !== undefined)
    throw inputError(field, 'An integral is over a region or over a boundary, not both.');
  return kinds[0];
}

/** All of them, or `only` one. Needs no mesh, so that a bad measure is refused before any work. */
export function compileMeasures(
  { measure = [], problem, study }: Scenario,
  components: Component[],
  dimension: Dimension,
  { only, time = endOf(study) }: { only?: number; time?: number } = {},
): Measure[] {
  const parameters = parametersAt(problem, study, time);
  return (only === undefined ? [...measure.keys()] : [only]).map((i) => {
    const spec = measure[i];
    const field = `measure.${i}`;
    if (measure.findIndex(({ name }) => name === spec.name) < i)
      throw inputError(`${field}.name`, `Two measures are named “${spec.name}”.`);
    const kind = kindOf(spec, field);
    if (spec.line && spec.line.length !== 2) throw inputError(`${field}.line`, 'A line is a list of its two ends.');
    for (const point of spec.at ? [spec.at] : (spec.line ?? [])) checkPoint(point, dimension, `${field}.${kind}`);
    if (kind === 'flux') return { spec, kind, field, findings: [] };

    const key = kind === 'at' || kind === 'line' ? 'of' : kind;
    const text = spec[key] ?? components[0].name;
    const context = { field: `${field}.${key}`, dimension, parameters };
    const findings = components.flatMap(({ name }): Finding[] => {
      const [word, axis] = new RegExp(`\\b${name}([xyz])\\b`).exec(text) ?? [];
      if (!word || problem.parameters?.[word] !== undefined) return [];
      return [
        {
          code: 'formula',
          field: context.field,
          message: `“${word}” is read as ${name} times ${axis}. For the derivative, write “${name}_${axis}”.`,
        },
      ];
    });
    return {
      spec,
      kind,
      field,
      findings,
      formula: solutionFormula(text, context, components, spec.boundary !== undefined),
    };
  });
}

/** What was solved. */
export interface Measured {
  scenario: Scenario;
  solutions: Solution[];
  discretization: Discretization;
  problem: Problem;
}

/** A face inside the domain counts from both sides, which gives what it takes up. */
export function fluxThrough(
  { cellOffsets, cellFaces, faceCells }: Mesh,
  { outflow }: FluxBalance,
  faces: Iterable<number>,
): number {
  let flux = 0;
  for (const face of faces) {
    for (const cell of faceCells.subarray(2 * face, 2 * face + 2)) {
      if (cell >= 0) flux -= outflow[cellFaces.indexOf(face, cellOffsets[cell])];
    }
  }
  return flux;
}

function* alongLine({ scenario, solutions }: Measured, { spec, field, formula }: Measure): Task<(number | null)[]> {
  const { line: [from, to] = [], points: count = LINE_POINTS } = spec;
  const points = Array.from({ length: count }, (_, i) => from.map((x, axis) => x + ((to[axis] - x) * i) / (count - 1)));
  const values = yield* valuesAtPoints(
    solutions,
    formula!,
    points.map((point) => ontoMesh(scenario.mesh, solutions[0].space.mesh, point)),
  );
  if (values.every((value) => value === null))
    throw inputError(`${field}.line`, `The line “${spec.name}” lies outside the domain.`);
  return values;
}

export function* takeMeasures(list: Measure[], measured: Measured): Task<{ measures: Measures; findings: Finding[] }> {
  const { scenario, solutions, discretization, problem } = measured;
  const { mesh, classes } = discretization.space;
  const findings = list.flatMap((measure) => measure.findings);
  const balance = list.some(({ kind }) => kind === 'flux')
    ? yield* fluxBalance(solutions[0], discretization, problem)
    : undefined;
  const chosen = ({ spec, field }: Measure, key: 'flux' | 'boundary' | 'region'): Int32Array => {
    const selection = select(
      scenario.problem,
      key === 'region' ? cellCandidates(mesh) : faceCandidates(mesh),
      spec[key]!,
      `${field}.${key}`,
    );
    findings.push(...selection.findings);
    return selection.ids;
  };

  function* valueOf(measure: Measure): Task<Measures[string]> {
    const { spec, kind, field, formula } = measure;
    if (!formula) {
      const faces = chosen(measure, 'flux');
      findings.push(...checkFluxIsBounded(solutions[0], faces, `${field}.flux`));
      return fluxThrough(mesh, balance!, faces);
    }
    if (kind === 'max' || kind === 'min') return yield* extremeOf(solutions, formula, kind === 'max' ? 1 : -1);
    if (kind === 'line') return yield* alongLine(measured, measure);
    if (spec.at) {
      const [value] = yield* valuesAtPoints(solutions, formula, [ontoMesh(scenario.mesh, mesh, spec.at)]);
      if (value !== null) return value;
      throw inputError(`${field}.at`, `The probe “${spec.name}” at ${nameOfPoint(spec.at)} lies outside the domain.`);
    }
    const integral =
      spec.boundary === undefined
        ? yield* integralOverCells(
            solutions,
            formula,
            spec.region === undefined ? classes.cells : chosen(measure, 'region'),
          )
        : yield* integralOverFaces(solutions, formula, chosen(measure, 'boundary'));
    findings.push(...integral.findings);
    return integral.value;
  }

  const entries: [string, Measures[string]][] = [];
  for (const measure of list) entries.push([measure.spec.name, yield* valueOf(measure)]);
  return { measures: Object.fromEntries(entries), findings };
}
