const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [1, 3],
  [2, 3],
];
const FACES = [
  [0, 1, 3],
  [2, 3, 1],
  [0, 3, 2],
  [0, 2, 1],
];

/**
 * The nodes of VTK's Lagrange curve, triangle or tetrahedron, as whole weights of the corners that add up to the degree:
 * corners, edges, faces, then the inside. The nodes inside a face or cell are ordered as a smaller simplex.
 */
export function vtkLagrangeNodes(corners: number, degree: number): number[][] {
  const all = Array.from({ length: corners }, (_, i) => i);
  const place = (part: number[], weights: number[]): number[] => all.map((i) => weights[part.indexOf(i)] ?? 0);
  const inside = (size: number): number[][] =>
    vtkLagrangeNodes(size, degree - size).map((weights) => weights.map((weight) => weight + 1));
  if (degree < 0) return [];
  if (degree === 0) return [all.map(() => 0)];
  return [
    ...all.map((corner) => place([corner], [degree])),
    ...EDGES.slice(0, (corners * (corners - 1)) / 2).flatMap((edge) =>
      Array.from({ length: degree - 1 }, (_, i) => place(edge, [degree - 1 - i, i + 1])),
    ),
    ...(corners === 4 ? FACES.flatMap((face) => inside(3).map((weights) => place(face, weights))) : []),
    ...(corners > 2 ? inside(corners) : []),
  ];
}
