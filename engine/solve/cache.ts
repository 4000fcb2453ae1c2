import type { Round } from '../adapt/loop';
import { meshFromSpec } from '../mesh/from-spec';
import type { Mesh } from '../mesh/mesh';
import type { Scheme } from '../methods/definition';
import type { EquationSpec, FamilyMesh, InlineMesh, Scenario } from '../scenario/types';
import type { Task } from '../task';
import { buildOperator, type Operator } from './operator';
import { buildSpace, type Space } from './space';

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

/** All in a scenario that the operator depends on, beyond the space. */
function operatorKey({ problem, method, solver, quadrature }: Scenario): string {
  const coefficients = ({ diffusion, convection, reaction }: EquationSpec): unknown => [
    diffusion,
    convection,
    reaction,
  ];
  const formulas = JSON.stringify([
    coefficients(problem),
    problem.regions?.map((region) => [region.where, coefficients(region)]),
    problem.boundary?.map(({ where, type, coefficient }) => [where, type, coefficient]),
  ]);
  // Text beyond ASCII, or in another case, may spell a parameter's name differently.
  const mayUse = (name: string): boolean =>
    /[^ -~]/.test(formulas + name) || formulas.toLowerCase().includes(name.toLowerCase());
  const parameters = Object.entries(problem.parameters ?? {}).filter(([name]) => mayUse(name));
  return JSON.stringify([formulas, parameters, method, solver, quadrature]);
}

/** The stages of a solve, each kept until something that it depends on changes. It serves one solve at a time. */
export class SolveCache {
  private readonly lastMesh = new Latest<ReturnType<typeof meshFromSpec>>();
  private readonly lastRounds = new Latest<Round[]>();
  private readonly lastSpace = new Latest<Space>();
  private readonly lastOperator = new Latest<Operator>(({ solver }) => solver.dispose());

  mesh(spec: FamilyMesh | InlineMesh): Task<ReturnType<typeof meshFromSpec>> {
    return this.lastMesh.get([JSON.stringify(spec)], function* () {
      yield { stage: 'Meshing', fraction: 0 };
      return meshFromSpec(spec);
    });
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

  operator(...inputs: Parameters<typeof buildOperator>): Task<Operator> {
    const [space, , , scenario] = inputs;
    return this.lastOperator.get([space, operatorKey(scenario)], () => buildOperator(...inputs));
  }

  releaseFactors(): void {
    this.lastOperator.clear();
  }
}
