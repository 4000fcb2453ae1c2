// The largest eigenvalues of a pencil, each as often as it occurs.
import type { Task } from '../task';
import { CANCELLED, KrylovSpace, type Pencil, type RitzPair } from './krylov-space';
import { mostLanczosSteps } from './lanczos-steps';
import { VectorList } from './vector-list';
import { acquireWorkspace, releaseWorkspace, type Workspace } from './workspace';

export interface Eigenpair {
  value: number;
  /** Of length 1 in M's inner product, and orthogonal to the others in it. */
  vector: Float64Array;
}

/** Residuals, as shares of the value. A value's own error is about the square of that. */
const [CONVERGED, ROUGHLY] = [1e-7, 1e-4];
/** Values that differ by less are one repeated value, or so close that one may hide behind the others. */
const [SAME, CLOSE] = [1e-9, 1e-4];
/** A random start has a greater part than this in every eigenvector that matters. */
const UNLIKELY_PART = 1e-6;
/** Symmetric domains have many double values, which two starts find in one run. */
const FIRST_STARTS = 2;
const MOST_RUNS = 200;

function randomVector(size: number, seed: number): Float64Array {
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    // Hashed, since the lattice of a congruential sequence may miss a mode of a regular mesh.
    let bits = Math.imul(i + 1, 0x9e3779b1) ^ Math.imul(seed + 1, 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
    bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
    result[i] = (bits ^ (bits >>> 15)) / 2 ** 31;
  }
  return result;
}

/** After the first run, only a value that has shown as often as there were starts can have more eigenvectors. */
function leastDoubtfulValue(found: Eigenpair[]): number | undefined {
  const values = found.map(({ value }) => value);
  const isRepeated = (value: number): boolean =>
    values.filter((other) => Math.abs(other - value) < CLOSE * value).length >= FIRST_STARTS;
  // One more like the last would change nothing that the iteration can tell.
  return values.findLast((value) => isRepeated(value) && value > values.at(-1)! * (1 + CONVERGED));
}

/**
 * By Lanczos's method with full reorthogonalization. Each start vector finds a repeated value once, so it starts anew
 * beside those found until that brings nothing that belongs among them. Gives fewer than `count` if T has no more,
 * and null if the iteration does not converge.
 */
export function* largestEigenpairs(pencil: Pencil, count: number): Task<Eigenpair[] | null> {
  const workspace = acquireWorkspace();
  try {
    return yield* iterate(pencil, count, workspace);
  } finally {
    releaseWorkspace(workspace);
  }
}

function* iterate(pencil: Pencil, count: number, workspace: Workspace): Task<Eigenpair[] | null> {
  let found: Eigenpair[] = [];
  let restart: Float64Array | undefined;
  /** Set while all that may be missing are further eigenvectors of values from this one up. */
  let doubtful: number | undefined;
  for (let run = 0; run < MOST_RUNS; run++) {
    const isFresh = restart === undefined;
    const known = new VectorList(workspace, pencil.size, count + FIRST_STARTS + mostLanczosSteps(count));
    for (const { vector } of found) known.push(vector);
    const space = new KrylovSpace(pencil, known, found[0]?.value ?? 0);
    if (restart) space.addStart(restart);
    for (let start = 0; isFresh && start < (run === 0 ? Math.min(count, FIRST_STARTS) : 1); start++) {
      // One solve takes the start into the range of T, which has the constraints.
      space.addStart(yield* pencil.solve(pencil.weigh(randomVector(pencil.size, FIRST_STARTS * run + start))));
    }
    if (space.isExhausted) return found;

    const isWanted = ({ value }: RitzPair, rank: number): boolean =>
      rank + found.filter((pair) => pair.value * (1 + SAME) >= value).length < count;
    let pairs: RitzPair[] = [];
    for (let step = 1; step <= mostLanczosSteps(count); step++) {
      yield { stage: 'Finding the modes', fraction: Math.min(1, (found.length + step / 4) / (count + 10)) };
      yield* space.step();
      const isLast = space.isExhausted || step === mostLanczosSteps(count);
      if (!isLast && (step % Math.ceil(step / 30) !== 0 || (run === 0 && step < 2 * count))) continue;
      pairs = space.ritzPairs();
      const wanted = pairs.filter(isWanted);
      if (wanted.length === 0 && isFresh) {
        const threshold = (doubtful ?? found.at(-1)!.value) * (1 - CLOSE);
        const isClear = pairs[0].value < threshold && space.mostHiddenAbove(threshold) < UNLIKELY_PART;
        if (isClear || pairs[0].residual < ROUGHLY) return found;
      }
      const isEnough = wanted.length > 0 && wanted.length < pairs.length;
      if (isLast || (isEnough && wanted.every(({ residual }) => residual < CONVERGED))) break;
    }

    const largest = Math.max(found[0]?.value ?? 0, pairs[0].value);
    const wanted = pairs.filter(isWanted).filter(({ value }) => value > CANCELLED * largest);
    // In a cluster the largest value cannot be told from its neighbours, but none of them is wanted.
    if (wanted.length === 0 && isFresh) return found;
    const open = wanted.filter(({ residual }) => residual >= CONVERGED);
    const converged = wanted.filter((pair) => !open.includes(pair));
    found = [...found, ...converged.map(({ value, coordinates }) => ({ value, vector: space.vectorOf(coordinates) }))]
      .sort((a, b) => b.value - a.value)
      .slice(0, count);
    const blend = pairs.map((_, i) => open.reduce((sum, { coordinates }) => sum + coordinates[i], 0));
    restart = open.length > 0 ? space.vectorOf(blend) : undefined;
    const isComplete = run === 0 && !restart && found.length === count;
    doubtful = isComplete ? leastDoubtfulValue(found) : undefined;
    if (isComplete && doubtful === undefined) return found;
  }
  return null;
}
