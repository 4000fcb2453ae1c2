import { polygonsOf } from '../../engine/edit/edits';
import { faultOf } from '../../engine/fault';
import { cornersOf } from '../../engine/mesh/vector';

export const ringsOf = (mesh) => polygonsOf(mesh).map((loop) => cornersOf(mesh.points, 2, loop));

const after = (ring, i) => ring[(i + 1) % ring.length];
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const lengthsOf = (ring) => ring.map((a, i) => gap(a, after(ring, i)));
export const diameterOf = (ring) => Math.max(...ring.flatMap((a) => ring.map((b) => gap(a, b))));

export function areaOf(ring) {
  const [x, y] = ring[0];
  const crosses = ring.map((a, i) => (a[0] - x) * (after(ring, i)[1] - y) - (a[1] - y) * (after(ring, i)[0] - x));
  return crosses.reduce((sum, cross) => sum + cross) / 2;
}

/** In degrees, by the law of cosines. */
export function leastAngleOf(ring) {
  const lengths = lengthsOf(ring);
  const cosines = ring.map((_, i) => {
    const [a, b, c] = [lengths.at(i - 1), lengths[i], gap(ring.at(i - 1), after(ring, i))];
    return (a * a + b * b - c * c) / (2 * a * b);
  });
  return (Math.acos(Math.max(...cosines)) * 180) / Math.PI;
}

/** The result, or the reason for its refusal. Any other exception is a failure. */
export function outcome(act) {
  try {
    return act();
  } catch (error) {
    if (faultOf(error).kind === 'internal') throw error;
    return faultOf(error).message;
  }
}
