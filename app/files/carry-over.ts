// What becomes of the method and the problem when a mesh from a file takes the place of the present one.
import { dequal } from 'dequal/lite';
import { givenValue, methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Preset } from '../../engine/scenario/presets';
import type { ProblemSpec, Scenario } from '../../engine/spec';
import type { OpenedMesh } from '../../workers/files';
import { meshLossIn } from '../scenario/choose';
import { inDimension, presetOf, withMethod } from '../scenario/edits';
import { fitToSite, pointsOf } from '../scenario/fit-to-site';
import { problemIn } from '../scenario/own-problem';
import { patched } from '../state/page';
import { short } from '../ui/format';

/** The presets are written for domains about this wide, and no further than this from the origin. */
const [LEAST_WIDTH, MOST_WIDTH, FURTHEST] = [0.5, 3, 3];

/** The points of each probe, line and point source. */
export function pointSetsOf({ measure = [], problem }: Scenario): number[][][] {
  return [...measure, ...(problem.pointSources ?? [])].map(pointsOf).filter((points) => points !== undefined);
}

/** Outside its own box, a preset for the unit square or cube may overflow, or have a negative diffusion. */
function suits({ domain }: Preset, [low, high]: number[][]): boolean {
  const width = Math.max(...high.map((t, axis) => t - low[axis]));
  const [least, most] = domain === 'square' || domain === 'cube' ? [-1e-6, 1 + 1e-6] : [-FURTHEST, FURTHEST];
  return width >= LEAST_WIDTH && width <= MOST_WIDTH && [...low, ...high].every((t) => t >= least && t <= most);
}

/** A uniform source means the same at every size and place. The user's own formulas and conditions stay. */
function suitedProblem(problem: ProblemSpec, box: number[][], changes: string[]): ProblemSpec {
  // Of two presets with equal formulas, the one that reaches further is given the benefit of the doubt.
  const whole = presetOf(problem, 'l-shape');
  const preset = whole ?? presetOf(patched(problem, { boundary: undefined }));
  if (!preset || suits(preset, box)) return problem;
  const extent = box[0].map((t, axis) => `${'xyz'[axis]} from ${short(t)} to ${short(box[1][axis])}`).join(', ');
  changes.push(`“${preset.title}” does not suit a mesh with ${extent}, so the problem is now a uniform source, f = 1.`);
  return patched<ProblemSpec>({ source: '1' }, { boundary: whole ? undefined : problem.boundary });
}

/** `changes` tells the user of all that could not be kept. */
export function withMesh(before: Scenario, mesh: OpenedMesh): { scenario: Scenario; changes: string[] } {
  const dimension = dimensionOf({ mesh: mesh.spec });
  const changes = meshLossIn(before, { ...before, mesh: mesh.spec }).map((loss) => `It has replaced your ${loss}.`);
  let scenario = before;
  if (dimension !== dimensionOf(before)) {
    const { pointSources, ...formulas } = before.problem;
    const own = presetOf(before.problem) ? undefined : problemIn(formulas, dimension);
    scenario = inDimension(before, dimension);
    // What lies in the other dimension is left out below, each with its reason.
    if (own) scenario = { ...scenario, problem: patched(own, { pointSources }) };
    else if (!presetOf(before.problem)) changes.push(`Your formulas have no meaning in ${dimension}D.`);
    const preset = own ? undefined : presetOf(scenario.problem);
    if (preset && suits(preset, mesh.box))
      changes.push(`The problem is now the ${dimension}D preset “${preset.title}”.`);
    if (before.adapt) changes.push('Meshes are adapted in 2D only, so this one is not.');
    scenario = patched(scenario, { measure: before.measure });
    for (const { name } of methodNamed(before.method.name).parameters) {
      const value = givenValue(scenario.method, name);
      if (typeof value === 'number' && value !== givenValue(before.method, name))
        changes.push(`${name} is now ${value}.`);
    }
  }
  scenario = { ...scenario, mesh: mesh.spec };

  const { needsSimplices, hasTensorForm, title } = methodNamed(scenario.method.name);
  if (needsSimplices && !mesh.isSimplicial && !(hasTensorForm && mesh.hasOnlyParallelotopes)) {
    scenario = withMethod(scenario, 'stabilized');
    const cells = hasTensorForm ? 'simplices, parallelograms or parallelepipeds' : 'simplices';
    changes.push(`“${title}” needs ${cells}, so the method is now “${methodNamed('stabilized').title}”.`);
  }

  const problem = suitedProblem(scenario.problem, mesh.box, changes);
  const holds = (points: number[][]): boolean => !mesh.outside.some((own) => dequal(own, points));
  const fitted = fitToSite({ ...scenario, problem }, { ...mesh, holds });
  return { scenario: fitted.scenario, changes: [...changes, ...fitted.changes] };
}
