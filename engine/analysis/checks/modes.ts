import type { Finding } from '../../fault';
import { column } from '../../linalg/matrix';
import { diameter } from '../../mesh/geometry';
import type { Task } from '../../task';
import { sampleCoefficients } from '../coefficients';
import { solutionsOf, type Frame } from '../solution';
import { checkResolution } from './resolution';

/** The most that a mode may turn across a cell, in radians, to need no estimate. */
const SMALL_TURN = 0.3;

/**
 * With constant, scalar coefficients a mode has one wavelength. Without a stabilizer, whose weight could make it lock,
 * a method resolves a mode that is long beside every cell.
 */
function isPlainlyResolved(frame: Frame): boolean {
  const [{ space, problem, inertia }] = solutionsOf(frame);
  const [equation, ...others] = problem.equations;
  const [mass] = inertia!.forms.equations;
  if (others.length > 0 || equation.isCoupled || !equation.uniform || !mass.isUniform) return false;
  if (space.elements.some(({ stabilizer }) => stabilizer)) return false;
  const point = column(space.mesh.points.slice(0, space.mesh.dimension));
  const [{ A, c }, [m]] = [sampleCoefficients(equation, point), mass.coefficients(point)];
  const wavenumber = Math.sqrt(Math.abs(frame.eigenvalue! * m[0] - c[0]) / A[0][0]);
  return A.length === 1 && space.elements.every(({ shape }) => wavenumber * diameter(shape) < SMALL_TURN);
}

/** Higher modes are the harder to resolve, so bisection finds about where they stop being so. */
export function* checkModes(frames: Frame[]): Task<Finding[]> {
  if (isPlainlyResolved(frames.at(-1)!)) return [];
  const check = (mode: number): Task<Finding[]> => checkResolution(solutionsOf(frames[mode])[0], {});
  const findings = yield* check(frames.length - 1);
  let [sound, unresolved] = [-1, frames.length - 1];
  while (findings.length > 0 && unresolved - sound > 1) {
    const middle = (sound + unresolved) >> 1;
    if ((yield* check(middle)).length > 0) unresolved = middle;
    else sound = middle;
  }
  if (unresolved === 0) return findings;
  const message =
    `From about mode ${unresolved + 1} on, the cells are too coarse for the modes, and their eigenvalues may be far off. ` +
    'Refine the mesh, or raise the degree.';
  return findings.map((finding) => ({ ...finding, message }));
}
