import { equationOfProblem } from '../equations';
import { textOf } from '../equations/definition';
import type { Term } from '../equations/terms';
import type { Notice } from '../fault';
import type { Meshed } from '../mesh/from-spec/family';
import type { Dimension, Mesh } from '../mesh/mesh';
import type { Scheme } from '../methods/definition';
import { compileProblem, type ProblemFormulas } from '../problem/compile';
import type { FamilyMesh, InlineMesh, Scenario } from '../spec';
import type { Operator } from '../system/operator';
import { buildSpace, type Space } from '../system/space';
import type { Task } from '../task';
import type { Round } from './adaptive-levels';

/** The result for the last inputs, which are compared by identity. Work that is dropped midway leaves nothing. */
class Latest<T> {
  private entry?: { inputs: unknown[]; value: T };
  private readonly release?: (value: T) => void;

  constructor(release?: (value: T) => void) {
    this.release = release;
  }

  *get(inputs: unknown[], compute: () => Task<T>): Task<T> {
    if (this.entry?.inputs.every((input, i) => input === inputs[i])) return this.entry.value;
    // The old result goes first, so that the two never share the memory.
    this.clear();
    const value = yield* compute();
    this.clear();
    this.entry = { inputs, value };
    return value;
  }

  clear(): void {
    if (this.entry) this.release?.(this.entry.value);
    this.entry = undefined;
  }
}

/** All in a scenario that the operator depends on, beyond the space: the equation's data, and where what holds. */
function operatorKey(
  { problem, method, solver, quadrature, study }: Scenario,
  moreTerms: Term[],
  time: number,
): string {
  const equation = equationOfProblem(problem);
  const dataOf = (part: object): unknown =>
    [...Object.keys(equation.data), ...(study ? ['capacity'] : [])].map((name) => textOf(part, name));
  const formulas = JSON.stringify([
    dataOf(problem),
    problem.regions?.map((region) => [region.where, dataOf(region)]),
    problem.boundary?.map(({ where, type, coefficient }) => [where, type, coefficient]),
  ]);
  // Text beyond ASCII, or in another case, may spell a parameter's name differently.
  const mayUse = (name: string): boolean =>
    /[^ -~]/.test(formulas + name) || formulas.toLowerCase().includes(name.toLowerCase());
  const parameters = Object.entries(problem.parameters ?? {}).filter(([name]) => mayUse(name));
  return JSON.stringify([equation.name, moreTerms, formulas, parameters, method, solver, quadrature, time]);
}

export type Mesher = (spec: FamilyMesh | InlineMesh) => Task<Meshed>;

interface CheckedOperator {
  operator: Operator;
  warnings: Notice[];
}

/** The stages of a solve, each kept until something that it depends on changes. It serves one solve at a time. */
export class SolveCache {
  private readonly lastFormulas = new Latest<ProblemFormulas>();
  private readonly lastMesh = new Latest<Meshed>();
  private readonly lastRounds = new Latest<Round[]>();
  private readonly lastSpace = new Latest<Space>();
  private readonly lastOperator = new Latest<CheckedOperator>(({ operator }) => operator.solver.dispose());

  formulas({ problem, study }: Scenario, dimension: Dimension): Task<ProblemFormulas> {
    return this.lastFormulas.get([JSON.stringify(problem), dimension, study?.kind], function* () {
      yield { stage: 'Reading the formulas', fraction: 0 };
      return compileProblem(problem, dimension, { study, time: 0 });
    });
  }

  mesh(spec: FamilyMesh | InlineMesh, mesher: Mesher): Task<Meshed> {
    return this.lastMesh.get([JSON.stringify(spec)], () => mesher(spec));
  }

  /** The levels of adaptation made so far, to which the caller adds. */
  rounds(start: Mesh, scenario: Scenario): Task<Round[]> {
    const key = JSON.stringify({ ...scenario, mesh: undefined, adapt: scenario.adapt?.fraction });
    return this.lastRounds.get([start, key], function* () {
      yield { stage: 'Adapting', fraction: 0 };
      return [];
    });
  }

  space(mesh: Mesh, scheme: Scheme): Task<Space> {
    return this.lastSpace.get([mesh, JSON.stringify(scheme)], () => buildSpace(mesh, scheme));
  }

  /** `time` is 0 unless the coefficients depend on it. */
  operator(
    space: Space,
    scenario: Scenario,
    moreTerms: Term[],
    time: number,
    build: () => Task<CheckedOperator>,
  ): Task<CheckedOperator> {
    return this.lastOperator.get([space, operatorKey(scenario, moreTerms, time)], build);
  }

  releaseFactors(): void {
    this.lastOperator.clear();
  }
}
