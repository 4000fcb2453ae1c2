// A domain as a region of the plane, which can gain and lose holes.
import { distanceToSegment, encloses, segmentsOf } from '../../engine/edit/plane';
import { cornersOfRing, nameOfRing } from '../../engine/mesh/families/box';
import type { Vector } from '../../engine/mesh/vector';
import type { Domain, OutlineDomain, Ring } from '../../engine/spec';
import { rectangle } from './domains';

/** The region that a domain covers: a box, or an outline. A slit is left out. */
export function regionOf(domain: Domain): Exclude<Domain, string> {
  if (typeof domain !== 'string') return domain;
  if (domain === 'l-shape') {
    const xs = [-1, 0, 0, 1, 1, -1];
    return { outline: [-1, -1, 0, 0, 1, 1].map((y, i) => [xs[i], y]) };
  }
  const axes = domain === 'cube' ? 3 : 2;
  const low = domain === 'square' || domain === 'cube' ? 0 : -1;
  return { box: [low, 1].map((t) => Array<number>(axes).fill(t)) };
}

/** For a 2D domain without a slit. */
export function asOutline(domain: Domain): OutlineDomain {
  const region = regionOf(domain);
  return 'box' in region ? { outline: rectangle(region.box) } : region;
}

/** A point's distance from a ring: positive inside it. */
function depthIn(ring: Ring, [x, y]: number[]): number {
  if (!Array.isArray(ring)) return ring.radius - Math.hypot(x - ring.centre[0], y - ring.centre[1]);
  const corners = ring.map(([s, t]): Vector => [s, t, 0]);
  const apart = Math.min(...segmentsOf(corners).map(([a, b]) => distanceToSegment([x, y, 0], a, b)));
  return encloses(corners, [x, y, 0]) ? apart : -apart;
}

/** A point's distance from the boundary: negative outside the domain. */
export function roomAt({ outline, holes = [] }: OutlineDomain, point: number[]): number {
  return Math.min(depthIn(outline, point), ...holes.map((hole) => -depthIn(hole, point)));
}

/** A small circle at the point of a coarse grid that is furthest from the boundary. */
function nextHole(domain: OutlineDomain): Ring {
  const [low, high] = cornersOfRing(domain.outline);
  const shares = [8, 6, 10, 4, 12, 2, 14, 7, 9, 5, 11, 3, 13, 1, 15].map((sixteenths) => sixteenths / 16);
  const along = (axis: number): number[] =>
    shares.map((share) => +(low[axis] + share * (high[axis] - low[axis])).toPrecision(12));
  const { centre, room } = along(1)
    .flatMap((y) => along(0).map((x) => ({ centre: [x, y], room: roomAt(domain, [x, y]) })))
    .reduce((best, next) => (next.room > best.room ? next : best));
  return { centre, radius: +Math.abs(room / 3).toPrecision(1) };
}

export function withHole(domain: OutlineDomain, hole: Ring = nextHole(domain)): OutlineDomain {
  return { outline: domain.outline, holes: [...(domain.holes ?? []), hole] };
}

/** The later holes move up by one, and `rename` gives each side's name afterwards. */
export function withoutHole(
  { outline, holes = [] }: OutlineDomain,
  index: number,
): { domain: OutlineDomain; rename: (name: string) => string | undefined } {
  const names = holes.map((_, i) => nameOfRing(i + 1));
  const rename = (name: string): string | undefined => {
    const place = names.indexOf(name);
    return place < index ? name : place > index ? names[place - 1] : undefined;
  };
  return { domain: holes.length > 1 ? { outline, holes: holes.toSpliced(index, 1) } : { outline }, rename };
}

/** A plate with other corners. Its round holes stay where they are if they still fit, and else move and shrink with it. */
export function resizedPlate({ outline, holes }: OutlineDomain, box: number[][]): OutlineDomain {
  const [[low, high], before] = [box, cornersOfRing(outline)];
  const ratios = low.map((t, axis) => (high[axis] - t) / (before[1][axis] - before[0][axis]));
  const fits = (hole: Ring): boolean =>
    Array.isArray(hole) || hole.centre.every((t, axis) => t - hole.radius > low[axis] && t + hole.radius < high[axis]);
  const resized = { outline: rectangle(box) };
  if (!holes || holes.every(fits) || !ratios.every((ratio) => ratio > 0 && Number.isFinite(ratio))) return resized;
  const moved = (point: number[]): number[] =>
    point.map((t, axis) => +(low[axis] + ratios[axis] * (t - before[0][axis])).toPrecision(10));
  const scaled = (hole: Ring): Ring =>
    Array.isArray(hole)
      ? hole.map(moved)
      : { centre: moved(hole.centre), radius: +(hole.radius * Math.min(...ratios)).toPrecision(3) };
  return { ...resized, holes: holes.map(scaled) };
}
