// Changes to a scenario that touch more than the one field that a control shows.
import { dequal } from 'dequal/lite';
import type { Dimension } from '../../engine/mesh/mesh';
import { givenValue, methodNamed, switchesOf } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import { presets, type Preset } from '../../engine/scenario/presets';
import { studyPresets, type StudyPreset } from '../../engine/scenario/study-presets';
import type { FamilyMesh, MeshSpec, MethodSpec, NamedDomain, ProblemSpec, Scenario } from '../../engine/spec';
import { patched } from '../state/page';
import { linearStops, type Stops } from '../ui/stops';
import { problemIn } from './own-problem';

/** Families of one kind, in 2D and in 3D. The first pair that fits is taken. */
const COUNTERPARTS: Record<Dimension, string>[] = [
  { 2: 'squares', 3: 'cubes' },
  { 2: 'triangles', 3: 'tetrahedra' },
  { 2: 'triangles-backslash', 3: 'tetrahedra' },
  { 2: 'triangles', 3: 'wedges' },
  { 2: 'hexagons', 3: 'hexagonal-prisms' },
  { 2: 'voronoi', 3: 'voronoi-polyhedra' },
];
export const N_STOPS: Record<Dimension, Stops> = {
  2: [...linearStops(1, 12), 14, 16, 20, 24, 32, 48, 64, 96, 128],
  3: [...linearStops(1, 8), 10, 12, 16, 24, 32],
};
export const REFINE_STOPS: Stops = linearStops(0, 5);
const FIRST_N: Record<Dimension, number> = { 2: 4, 3: 3 };

/** The method's numbers, brought into its ranges for this dimension. */
function fitted(spec: MethodSpec, dimension: Dimension): MethodSpec {
  const result: MethodSpec = { name: spec.name, ...switchesOf(spec) };
  for (const { name, min, max } of methodNamed(spec.name).parameters) {
    const value = givenValue(spec, name);
    if (typeof value === 'number') Object.assign(result, { [name]: Math.min(Math.max(value, min), max[dimension]) });
  }
  return result;
}

/** Keeps k, or the nearest that the new method has. The other numbers mean something else there, and start afresh. */
export function withMethod(scenario: Scenario, name: string): Scenario {
  const { method } = scenario;
  return { ...scenario, method: fitted({ name, k: method.k, ...switchesOf(method) }, dimensionOf(scenario)) };
}

/** Keeps n, the domain and the seed. */
export function withFamily(mesh: MeshSpec, family: string): FamilyMesh {
  return 'family' in mesh ? { ...mesh, family } : { family, n: FIRST_N[dimensionOf({ mesh })] };
}

/** The preset that a problem is, whatever the values of its parameters. The domain tells apart those with equal formulas. */
export function presetOf(problem: ProblemSpec, domain?: NamedDomain): Preset | undefined {
  const formulas = (spec: ProblemSpec): ProblemSpec => ({ ...spec, parameters: undefined });
  const alike = presets.filter((preset) => dequal(formulas(preset.problem), formulas(problem)));
  return alike.find((preset) => preset.domain === domain) ?? alike[0];
}

export function studyPresetOf({ mesh, problem, study }: Scenario): StudyPreset | undefined {
  const formulas = { ...problem, parameters: undefined };
  const domain = 'family' in mesh && mesh.domain;
  // A pair of shapes is nothing but its domains.
  const candidates = studyPresets.filter(({ mesh: own, beside }) => !beside || dequal(own.domain, domain));
  return candidates.find(
    (preset) => preset.study.kind === study?.kind && dequal({ ...preset.problem, parameters: undefined }, formulas),
  );
}

/** Only a family's mesh says which of the named domains it fills. */
export function domainOf(mesh: MeshSpec): NamedDomain | undefined {
  return 'family' in mesh && typeof mesh.domain === 'string' ? mesh.domain : undefined;
}

/** Whether the mesh, or else its domain, is of the user's making. */
export function isOwn(mesh: MeshSpec): boolean {
  return !('family' in mesh) || typeof mesh.domain === 'object';
}

/** A domain that came with one preset leaves with it, and the user's own stays. */
export function withPreset(
  scenario: Scenario,
  { problem, domain, leastN = 1 }: Pick<Preset, 'problem' | 'domain' | 'leastN'>,
): Scenario {
  if (!('family' in scenario.mesh) || isOwn(scenario.mesh)) return { ...scenario, problem };
  const { domain: present, ...mesh } = { ...scenario.mesh, n: Math.max(scenario.mesh.n, leastN) };
  const next = domain ?? (presetOf(scenario.problem)?.domain ? undefined : present);
  return { ...scenario, problem, mesh: next ? { ...mesh, domain: next } : mesh };
}

function counterpartMesh(scenario: Scenario, to: Dimension): FamilyMesh {
  const { mesh, method } = scenario;
  const present = 'family' in mesh ? mesh.family : undefined;
  const pair = methodNamed(method.name).needsSimplices
    ? COUNTERPARTS[1]
    : (COUNTERPARTS.find((families) => families[dimensionOf(scenario)] === present) ?? COUNTERPARTS[0]);
  return { family: pair[to], n: FIRST_N[to] };
}

/** Problems that only came along from the other dimension, and so need not be kept for a return. */
const broughtAlong = new WeakSet<ProblemSpec>();

function counterpartProblem(problem: ProblemSpec, to: Dimension): ProblemSpec {
  // Sides and regions have other names there.
  const own = presetOf(problem) || problem.boundary || problem.regions ? undefined : problemIn(problem, to);
  if (own) {
    broughtAlong.add(own);
    return own;
  }
  const kind = (preset?: Preset): string | undefined => preset?.id.replace(/-3d$/, '');
  const wanted = kind(presetOf(problem));
  const candidates = presets.filter(({ dimension }) => dimension === to);
  return (candidates.find((preset) => kind(preset) === wanted) ?? candidates[0]).problem;
}

/** The numbers that the other dimension had only cut to its limits get their old values again. */
function methodOnReturn(present: MethodSpec, from: Dimension, before: MethodSpec): MethodSpec {
  const there = fitted(before, from);
  const names = before.name === present.name ? methodNamed(present.name).parameters.map(({ name }) => name) : ['k'];
  const untouched = names.filter((name) => givenValue(present, name) === givenValue(there, name));
  return { ...present, ...Object.fromEntries(untouched.map((name) => [name, givenValue(before, name)])) };
}

/** The mesh that was left, but with cells like the present ones if those or the method's needs have changed. */
function meshOnReturn(scenario: Scenario, to: Dimension, before: Scenario): MeshSpec {
  const [present, { mesh }] = [scenario.mesh, before];
  if (isOwn(mesh) || !('family' in mesh)) return mesh;
  const isUnchanged =
    'family' in present &&
    present.family === counterpartMesh(before, dimensionOf(scenario)).family &&
    methodNamed(scenario.method.name).needsSimplices === methodNamed(before.method.name).needsSimplices;
  return isUnchanged ? mesh : { ...mesh, family: counterpartMesh(scenario, to).family };
}

/**
 * The same method in the other dimension, on a like mesh and problem. `before` is the scenario that was last left
 * there: what the user had made or chosen for it comes back.
 */
export function inDimension(scenario: Scenario, to: Dimension, before?: Scenario): Scenario {
  const { adapt: _adapt, quadrature: _quadrature, measure: _measure, ...given } = scenario;
  // Strokes lie in one dimension.
  const { study } = given;
  const rest = study && study.kind !== 'modes' ? { ...given, study: patched(study, { strokes: undefined }) } : given;
  const from = dimensionOf(scenario);
  if (!before) {
    const [method, problem] = [fitted(scenario.method, to), counterpartProblem(scenario.problem, to)];
    return { ...rest, method, mesh: counterpartMesh(scenario, to), problem };
  }
  const isWanted = presetOf(before.problem)
    ? dequal(counterpartProblem(before.problem, from), scenario.problem)
    : !broughtAlong.has(before.problem);
  const back = { ...before, mesh: meshOnReturn(scenario, to, before) };
  const { mesh, problem } = isWanted ? back : withPreset(back, { problem: counterpartProblem(scenario.problem, to) });
  return {
    ...rest,
    // Probes and lines lie in one dimension, and come back with it.
    ...(before.measure && { measure: before.measure }),
    method: fitted(methodOnReturn(scenario.method, from, before.method), to),
    mesh,
    problem,
  };
}
