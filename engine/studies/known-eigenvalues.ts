// The true eigenvalues of a box, a disc and the L-shape, with constant coefficients.
import { ScenarioError } from '../fault';
import { parseFormula } from '../formula';
import { besselJ } from '../formula/bessel';
import { dimensionOf } from '../scenario/parse';
import type { Domain, ProblemSpec, Scenario } from '../spec';

const SIDES = { 2: ['left', 'right', 'bottom', 'top'], 3: ['left', 'right', 'front', 'back', 'bottom', 'top'] };

/**
 * Three are those of the unit square. The first is from Trefethen and Betcke, “Computed eigenmodes of planar regions”.
 * The others are as `conforming` gives them at k = 8, on a mesh that is graded towards the corner.
 */
const L_SHAPE = [
  9.639723844, 15.197252, 2 * Math.PI ** 2, 29.521481, 31.912636, 41.47451, 44.948488,
  5 * Math.PI ** 2, 5 * Math.PI ** 2, 56.70961,
]; // prettier-ignore

function lowest(values: number[], count: number): number[] {
  return values.sort((a, b) => a - b).slice(0, count);
}

/** For each side whether it is free; undefined if the conditions are not that plain. */
function freeSides({ boundary = [] }: ProblemSpec, names: string[]): boolean[] | undefined {
  const isFree = names.map(() => false);
  for (const { where, type } of boundary) {
    const chosen = where.trim() === 'r >= 0' ? names : where.trim().split(/\s+or\s+/);
    if (type === 'robin' || !chosen.every((name) => names.includes(name))) return undefined;
    for (const name of chosen) isFree[names.indexOf(name)] = type === 'neumann';
  }
  return isFree;
}

function ofBox(lengths: number[], isFree: boolean[], count: number): number[] {
  return lengths.reduce(
    (sums, length, axis) => {
      // Each clamped end adds a quarter of a wave.
      const first = (Number(!isFree[2 * axis]) + Number(!isFree[2 * axis + 1])) / 2;
      const own = Array.from({ length: count }, (_, i) => (((first + i) * Math.PI) / length) ** 2);
      return lowest(
        sums.flatMap((sum) => own.map((value) => sum + value)),
        count,
      );
    },
    [0],
  );
}

/** Below 17 lie more than the fifty lowest zeros of J_n, and of its derivative. */
const HIGHEST_ZERO = 17;

function ofUnitDisc(isFree: boolean): number[] {
  const values = isFree ? [0] : [];
  for (let n = 0; n < HIGHEST_ZERO; n++) {
    const f = (x: number): number => (isFree ? (n / x) * besselJ(n, x) - besselJ(n + 1, x) : besselJ(n, x));
    for (let x = Math.max(n, 1); x < HIGHEST_ZERO; x++) {
      if (f(x) > 0 === f(x + 1) > 0) continue;
      let [low, high] = [x, x + 1];
      for (let i = 0; i < 50; i++) {
        const middle = (low + high) / 2;
        [low, high] = f(middle) > 0 === f(low) > 0 ? [middle, high] : [low, middle];
      }
      values.push(...Array<number>(n === 0 ? 1 : 2).fill(low ** 2));
    }
  }
  return values;
}

function ofLaplacian(domain: Domain, dimension: 2 | 3, problem: ProblemSpec, count: number): number[] {
  if (typeof domain === 'object' && 'outline' in domain) {
    const [{ outline, holes = [] }, isFree] = [domain, freeSides(problem, ['outer'])];
    if (Array.isArray(outline) || holes.length > 0 || !isFree) return [];
    return lowest(ofUnitDisc(isFree[0]), count).map((value) => value / outline.radius ** 2);
  }
  const isFree = freeSides(problem, SIDES[dimension]);
  if (!isFree) return [];
  if (domain === 'l-shape') return isFree.includes(true) ? [] : L_SHAPE.slice(0, count);
  if (typeof domain === 'object')
    return ofBox(
      domain.box[1].map((x, axis) => x - domain.box[0][axis]),
      isFree,
      count,
    );
  const side = domain === 'centred-square' ? 2 : domain === 'square' || domain === 'cube' ? 1 : undefined;
  return side ? ofBox(Array<number>(dimension).fill(side), isFree, count) : [];
}

/** A, c and m, if each is one number everywhere. */
export function constantCoefficients({ mesh, problem }: Scenario): [number, number, number] | undefined {
  const { diffusion = '1', reaction = '0', capacity = '1', regions = [], parameters } = problem;
  if (typeof diffusion !== 'string' || regions.length > 0) return undefined;
  try {
    const context = { field: '', dimension: dimensionOf({ mesh }), parameters };
    const [A, c, m] = [diffusion, reaction, capacity].map((text) => parseFormula(String(text), context).value);
    return A === null || c === null || m === null ? undefined : [A, c, m];
  } catch (error) {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  }
}

/** As many of the study's lowest eigenvalues as are known, which may be none. */
export function knownEigenvalues(scenario: Scenario): number[] {
  const { mesh, problem, study } = scenario;
  const coefficients = constantCoefficients(scenario);
  if (study?.kind !== 'modes' || !('family' in mesh) || !coefficients) return [];
  const [A, c, m] = coefficients;
  const values = ofLaplacian(mesh.domain ?? 'square', dimensionOf(scenario), problem, study.count);
  return values.map((value) => (A * value + c) / m);
}
