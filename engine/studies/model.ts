import type { Frame, Solution } from '../analysis/solution';
import { componentsOf } from '../equations/definition';
import type { Term } from '../equations/terms';
import type { WeakForm } from '../equations/weak-form';
import { inputError, type Finding, type Notice } from '../fault';
import { allFinite, largestEntry } from '../linalg/vector';
import type { Mesh } from '../mesh/mesh';
import { compileProblem, type ProblemFormulas } from '../problem/compile';
import { placeProblem } from '../problem/place';
import { massTerms, timeDependence, timeOrderOf } from '../problem/time';
import type { Scenario } from '../spec';
import type { Discretization } from '../system/cell-matrices';
import { dirichletValues } from '../system/dirichlet';
import type { DiscreteFunction } from '../system/functions';
import { wholeLoad, type Load } from '../system/load';
import { buildOperator, type Operator, type OperatorSolution } from '../system/operator';
import type { ByRegion, Problem } from '../system/problem';
import { rulesFor } from '../system/rules';
import { storeMass, type StoredForm } from '../system/stored-form';
import type { Task } from '../task';
import { adviseOnConvection, adviseOnMethod } from './advice';
import { checkBalance, exactMean } from './balance';
import type { SolveCache } from './cache';
import { fitScheme } from './fit-scheme';
import type { Result } from './result';
import { checkStability } from './stability';
import { warpFindings } from './warp';

/** A checked scenario with its mesh and its formulas. */
export interface Setup {
  scenario: Scenario;
  mesh: Mesh;
  formulas: ProblemFormulas;
  cache: SolveCache;
}

export type Study = (setup: Setup) => Task<Result>;

/** A scenario's problem in its method's space: all that a study works with. It keeps the warnings and the times. */
export class Model {
  readonly discretization: Discretization;
  /** At the model's time. */
  problem: Problem;
  private formulas: ProblemFormulas;
  private time = 0;
  private readonly setup: Setup;
  private readonly warnings = new Map<string, Notice>();
  private readonly isOperatorTimed: boolean;
  private readonly start: number;
  private solveSeconds = 0;
  private lastMass?: { formulas: ProblemFormulas; forms: ByRegion<WeakForm> };
  private last?: Pick<Result, 'system' | 'solver'>;

  /** Builds the local operators: ∇w, the stabilizer and the lifting, once for each shape. */
  static *of(setup: Setup): Task<Model> {
    const start = performance.now();
    const { scenario, mesh, formulas, cache } = setup;
    const scheme = fitScheme(scenario, mesh);
    const advice = [...adviseOnMethod(scenario, mesh), ...warpFindings(scenario, mesh)];
    const { problem, warnings } = placeProblem(formulas, mesh);
    const space = yield* cache.space(mesh, scheme);
    const { upwind = false, weighted = false } = scenario.method;
    const discretization = { space, rules: rulesFor(space, scenario.quadrature), upwind, weighted };
    return new Model(setup, discretization, problem, [...advice, ...warnings], start);
  }

  private constructor(
    setup: Setup,
    discretization: Discretization,
    problem: Problem,
    warnings: Notice[],
    start: number,
  ) {
    this.setup = setup;
    this.discretization = discretization;
    this.problem = problem;
    this.formulas = setup.formulas;
    this.isOperatorTimed = timeOrderOf(setup.scenario.study) > 0 && timeDependence(setup.scenario.problem).ofOperator;
    this.warn(warnings);
    this.start = start;
  }

  /** Steps in time repeat their warnings, with other figures. The first of each kind stands for them all. */
  warn(notices: Notice[]): void {
    for (const notice of notices) {
      const key = `${notice.field} ${this.setup.scenario.study ? notice.message.replace(/[-\d.e+]+/g, '') : notice.message}`;
      if (!this.warnings.has(key)) this.warnings.set(key, notice);
    }
  }

  /** From now on the formulas have this t. */
  moveTo(time: number): void {
    if (time === this.time) return;
    const { scenario, mesh } = this.setup;
    this.formulas = compileProblem(scenario.problem, mesh.dimension, { study: scenario.study, time });
    this.problem = placeProblem(this.formulas, mesh).problem;
    this.time = time;
  }

  /**
   * The equation's terms and any more, factored. The cache owns it, and it holds until the next is asked for.
   * `isReused` says that it will serve many solves.
   */
  *operator(moreTerms: Term[] = [], isReused: boolean = false): Task<Operator> {
    const { scenario, cache } = this.setup;
    const { discretization, formulas, problem: placed } = this;
    const { solver = 'auto' } = scenario;
    const time = this.isOperatorTimed ? this.time : 0;
    const onFactored = (seconds: number): void => void (this.solveSeconds += seconds);
    const { operator, warnings } = yield* cache.operator(discretization.space, scenario, moreTerms, time, function* () {
      const forms =
        moreTerms.length > 0 ? formulas.formsOf([...formulas.equation.terms, ...moreTerms]) : formulas.forms;
      const problem = { ...placed, equations: forms };
      const notices = yield* checkStability(discretization.space, problem.components[0], scenario.method);
      const built = yield* buildOperator(discretization, problem, isReused && solver === 'auto' ? 'reused' : solver);
      onFactored(built.seconds);
      for (const component of problem.components)
        notices.push(...(yield* adviseOnConvection(discretization.space, component, scenario)));
      return { operator: built, warnings: notices };
    });
    this.warn(warnings);
    return operator;
  }

  /** Each component's (f, v0) with the boundary's fluxes, and its Dirichlet values Qb g. */
  *data(): Task<{ loads: Load[]; fixed: Float64Array[] }> {
    const { space, rules } = this.discretization;
    const [loads, fixed, findings]: [Load[], Float64Array[], Finding[]] = [[], [], []];
    for (const component of this.problem.components) {
      const values = yield* dirichletValues(space, component, rules);
      const load = yield* wholeLoad(space, component, rules);
      fixed.push(values.skeleton);
      loads.push(load);
      findings.push(...values.findings, ...load.findings);
    }
    this.warn(findings);
    return { loads, fixed };
  }

  /** Those of (m u0, v0). The first of their coefficients is m. */
  readonly massForms = (): ByRegion<WeakForm> => {
    const { formulas, problem } = this;
    if (this.lastMass?.formulas !== formulas) {
      const forms = {
        equations: formulas.formsOf(massTerms(formulas.equation)),
        equationOfCell: problem.equationOfCell,
      };
      this.lastMass = { formulas, forms };
    }
    return this.lastMass.forms;
  };

  mass(): Task<StoredForm> {
    return storeMass(this.discretization, this.massForms());
  }

  private *run(operator: Operator, ...given: Parameters<Operator['solve']>): Task<OperatorSolution> {
    const solution = yield* operator.solve(...given);
    this.solveSeconds += solution.seconds;
    this.last = { system: operator.system, solver: { kind: operator.solver.kind, iterations: solution.iterations } };
    return solution;
  }

  /** Solves for ub, and then for u0 cell by cell. */
  *solve(operator: Operator, loads: Load[], fixed?: Float64Array[]): Task<Frame> {
    const { components, imbalances } = yield* this.run(operator, loads, fixed);
    return yield* this.frameOf(components, imbalances);
  }

  /** For the many solves with a mass term. It keeps their round-off small, so they go without refinement. */
  *solveOnce(operator: Operator, loads: Load[], fixed?: Float64Array[]): Task<DiscreteFunction[]> {
    return (yield* this.run(operator, loads, fixed, false)).components;
  }

  *frameOf(components: DiscreteFunction[], imbalances: OperatorSolution['imbalances'] = new Map()): Task<Frame> {
    const { scenario, formulas, mesh } = this.setup;
    const fields: Record<string, Solution[]> = {};
    for (const [i, { field, name }] of componentsOf(formulas.equation, mesh.dimension).entries()) {
      const [problem, imbalance] = [this.problem.components[i], imbalances.get(i)];
      const isFloating = imbalance !== undefined;
      if (isFloating) yield* checkBalance(this.discretization, problem, imbalance);
      if (!allFinite(components[i].skeleton) || !allFinite(components[i].interior)) {
        throw inputError(
          'problem',
          'The solution is not finite: the data are too large, or the coefficients too small.',
        );
      }
      const exactShift = isFloating && problem.hasExact ? yield* exactMean(this.discretization, problem) : 0;
      const othersSize = Math.max(0, ...components.toSpliced(i, 1).map(({ skeleton }) => largestEntry(skeleton)));
      (fields[field] ??= []).push({ ...components[i], name, scenario, problem, isFloating, exactShift, othersSize });
    }
    return { fields };
  }

  /** For frames that `solve` or `frameOf` gave. */
  result(frames: Frame[]): Result {
    if (!this.last) throw new Error('Nothing has been solved.');
    const { discretization, problem, solveSeconds: solve } = this;
    const warnings = [...this.warnings.values()];
    const seconds = { mesh: 0, assemble: (performance.now() - this.start) / 1000 - solve, solve };
    return {
      ...this.last,
      scenario: this.setup.scenario,
      discretization,
      problem,
      frames,
      warnings,
      notes: [],
      seconds,
    };
  }
}
