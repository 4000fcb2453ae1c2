import { inputError, type Notice } from '../fault';
import { checkParameterName, type Formula } from '../formula';
import { cellCentres, faceCentres } from '../mesh/geometry';
import type { Dimension, Mesh } from '../mesh/mesh';
import type { ProblemSpec } from '../scenario/types';
import { boundarySides, compileConditions, type BoundarySide, type Condition } from './boundary';
import { compileEquation, equationData, type Equation } from './equation';
import { applyMatches } from './selection';

/** A problem's formulas, ready to evaluate. */
export interface ProblemFormulas {
  spec: ProblemSpec;
  /** The problem's own, then one for each region. */
  equations: Equation[];
  conditions: Condition[];
}

/** A problem on a mesh. */
export interface Problem extends ProblemFormulas {
  equationOfCell: Int32Array;
  sides: (BoundarySide & { condition: Condition })[];
  /** Whether the exact solution is known on every cell. */
  hasExact: boolean;
  warnings: Notice[];
}

/** Needs no mesh, so that a bad formula is refused before any work. */
export function compileProblem(spec: ProblemSpec, dimension: Dimension): ProblemFormulas {
  for (const name of Object.keys(spec.parameters ?? {})) {
    const objection = checkParameterName(name);
    if (objection) throw inputError('problem.parameters', objection);
  }
  const regions = [undefined, ...(spec.regions ?? []).keys()];
  const equations = regions.map((region) => compileEquation(equationData(spec, dimension, region), dimension));
  return { spec, equations, conditions: compileConditions(spec, dimension) };
}

function idleCoefficients({ boundary = [] }: ProblemSpec): Notice[] {
  const message = 'Only a Robin condition has a coefficient, so this one is ignored.';
  return boundary.flatMap(({ type, coefficient }, i) =>
    type !== 'robin' && coefficient !== undefined ? { field: `problem.boundary.${i}.type`, message } : [],
  );
}

export function placeProblem(formulas: ProblemFormulas, mesh: Mesh): Problem {
  const { spec, equations, conditions } = formulas;
  const { dimension } = mesh;
  const sides = boundarySides(mesh);
  const equationOfCell = new Int32Array(mesh.cellCount);
  const conditionOfFace = new Int32Array(mesh.faceCount);
  const warnings = [
    ...idleCoefficients(spec),
    ...applyMatches(
      spec,
      'regions',
      {
        kind: 'region',
        dimension,
        names: mesh.regions,
        ids: () => equationOfCell.map((_, cell) => cell),
        centres: () => cellCentres(mesh),
      },
      equationOfCell,
    ),
    ...applyMatches(
      spec,
      'boundary',
      {
        kind: 'boundary',
        dimension,
        names: mesh.boundaries,
        ids: () => Int32Array.from(sides, ({ face }) => face),
        centres: () => faceCentres(mesh),
      },
      conditionOfFace,
    ),
  ];
  return {
    ...formulas,
    equationOfCell,
    sides: sides.map((side) => ({ ...side, condition: conditions[conditionOfFace[side.face]] })),
    hasExact: equations[0].exact !== undefined || equationOfCell.every((index) => equations[index].exact),
    warnings,
  };
}

export function equationOf(problem: Problem, cell: number): Equation {
  return problem.equations[problem.equationOfCell[cell]];
}

/** The source as given, or as it follows from the exact solution. */
export function sourceOf(spec: ProblemSpec, dimension: Dimension): Formula {
  return equationData(spec, dimension).source.formula;
}
