import type { Polyhedron, SolidName } from './specs';

function prism(base: number[][]): Polyhedron {
  const n = base.length;
  const ids = base.map((_, i) => i);
  return {
    points: [0, 1].flatMap((z) => base.map((point) => [...point, z])),
    faces: [ids, ...ids.map((i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i]), ids.map((i) => n + i)],
  };
}

function cone(base: number[][], apex: number[]): Polyhedron {
  const n = base.length;
  const ids = base.map((_, i) => i);
  return {
    points: [...base.map((point) => [...point, 0]), apex],
    faces: [ids, ...ids.map((i) => [i, (i + 1) % n, n])],
  };
}

/** Counter-clockwise on the unit circle, with a level edge at the bottom. */
export function regularPolygon(sides: number): number[][] {
  return Array.from({ length: sides }, (_, i) => {
    const angle = ((2 * i - 1) * Math.PI) / sides;
    return [Math.sin(angle), -Math.cos(angle)].map((value) => (Math.abs(value) < 1e-15 ? 0 : value));
  });
}

// prettier-ignore
const [triangle, square] = [[[0, 0], [1, 0], [0, 1]], [[0, 0], [1, 0], [1, 1], [0, 1]]];

export const solids: Record<SolidName, Polyhedron> = {
  tetrahedron: cone(triangle, [0, 0, 1]),
  cube: prism(square),
  wedge: prism(triangle),
  pyramid: cone(square, [0.5, 0.5, 1]),
  'hexagonal-prism': prism(regularPolygon(6)),
};
