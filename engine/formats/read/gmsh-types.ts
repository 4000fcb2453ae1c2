import { HEXAHEDRON, LINE, POINT, PRISM, PYRAMID, QUADRILATERAL, TETRAHEDRON, TRIANGLE, type Shape } from './elements';

/** For each shape, its element types and their numbers of nodes, as "type:nodes". */
const TYPES: [Shape, string][] = [
  [POINT, '15:1'],
  [LINE, '1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11'],
  [TRIANGLE, '2:3 9:6 21:10 23:15 25:21 42:28 43:36 44:45 45:55 46:66 20:9 22:12 24:15'],
  [QUADRILATERAL, '3:4 10:9 36:16 37:25 38:36 47:49 48:64 49:81 50:100 51:121 16:8 39:12 40:16 41:20'],
  [TETRAHEDRON, '4:4 11:10 29:20 30:35 31:56 71:84 72:120 73:165 74:220 75:286 137:16 32:22 33:28'],
  [HEXAHEDRON, '5:8 12:27 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 17:20 99:32 100:44 101:56'],
  [PRISM, '6:6 13:18 90:40 91:75 106:126 18:15 111:24 112:33 113:42'],
  [PYRAMID, '7:5 14:14 118:30 119:55 120:91 19:13 125:21 126:29 127:37'],
];

export const GMSH_TYPES: Map<number, { shape: Shape; nodes: number }> = new Map(
  TYPES.flatMap(([shape, types]) =>
    types.split(' ').map((entry) => {
      const [type, nodes] = entry.split(':').map(Number);
      return [type, { shape, nodes }] as const;
    }),
  ),
);
