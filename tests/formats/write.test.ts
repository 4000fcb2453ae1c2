import { describe, expect, test } from 'vitest';
import { readJson } from '../../engine/formats/json';
import { readMesh } from '../../engine/formats/read-mesh';
import { vtkLagrangeNodes } from '../../engine/formats/write/lagrange-nodes';
import { writeMatrixMarket } from '../../engine/formats/write/matrix-market';
import { writeMeshSvg } from '../../engine/formats/write/svg';
import { writeLatex } from '../../engine/formats/write/latex';
import { writeCsv, writePlainTable } from '../../engine/formats/write/table';
import { writeFacesVtu, writeVtu } from '../../engine/formats/write/vtu';
import { multiplySystem } from '../../engine/linalg/sparse';
import { summarize } from '../../engine/mesh/geometry';
import { solve } from '../../engine/studies';
import { finish } from '../../engine/task';
import { file, fixture } from './files';

const solved = (mesh, problem, method) => finish(solve({ version: 1, mesh, problem, method }));
const vtuOf = (solution) => [...writeVtu(solution.frames[0])].join('');

function arraysOf(text) {
  const arrays = {};
  for (const [, type, name, data] of text.matchAll(/type="(\w+)" Name="(\w+)"[^>]*>([^<]*)/g)) {
    const { buffer } = Uint8Array.from(Buffer.from(data, 'base64'));
    expect(new DataView(buffer).getUint32(0, true)).toBe(buffer.byteLength - 4);
    arrays[name] = [...new (type === 'Float64' ? Float64Array : Int32Array)(buffer.slice(4))];
  }
  return { ...arrays, at: (node) => arrays.Points.slice(3 * node, 3 * node + 3) };
}

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

describe('VTU', () => {
  // From GetParametricCoords of VTK 9.1's cells.
  test.each([
    [3, 5, '00 50 05 10 20 30 40 41 32 23 14 04 03 02 01 11 31 13 21 22 12'],
    [
      4,
      5,
      '000 500 050 005 100 200 300 400 410 320 230 140 040 030 020 010 001 002 003 004 401 302 203 104 041 032 023 014 ' +
        '101 301 103 201 202 102 131 113 311 122 212 221 011 013 031 012 022 021 110 130 310 120 220 210 111 211 121 112',
    ],
    [2, 5, '0 5 1 2 3 4'],
  ])("a simplex of %i corners and degree %i has VTK's order of nodes", (corners, degree, nodes) => {
    expect(
      vtkLagrangeNodes(corners, degree)
        .map((node) => node.slice(1).join(''))
        .join(' '),
    ).toBe(nodes);
  });

  test.each([
    ['squares', { name: 'lifted', k: 0 }, 'lifted', 2, 2],
    ['triangles', { name: 'conforming', k: 2 }, 'u0', 2, 3],
    ['cubes', { name: 'stabilized', k: 2 }, 'u0', 3, 3],
  ])('holds a quadratic on %s, in positive simplices that fill the domain', (family, method, field, d, degree) => {
    const solution = solved({ family, n: 2 }, { exact: 'x^2 - 3*x*y' }, method);
    const arrays = arraysOf(vtuOf(solution));
    const nodes = vtkLagrangeNodes(d + 1, degree);
    let measure = 0;
    for (const end of arrays.offsets) {
      const ids = arrays.connectivity.slice(end - nodes.length, end);
      const corners = ids.slice(0, d + 1).map(arrays.at);
      const [a, b, c = [0, 0, 1]] = corners.slice(1).map((corner) => corner.map((x, axis) => x - corners[0][axis]));
      const volume = c.reduce(
        (sum, z, i) => sum + z * (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
        0,
      );
      measure += volume / (d === 2 ? 2 : 6);
      ids.forEach((id, i) => {
        const [x, y, z] = [0, 1, 2].map((axis) =>
          corners.reduce((sum, p, c) => sum + (p[axis] * nodes[i][c]) / degree, 0),
        );
        const u = x * x - 3 * x * y;
        const written = [...arrays.at(id), arrays[field][id], arrays.exact[id], arrays.error[id] + arrays.u0[id]];
        const gradient = arrays.weakGradient.slice(3 * id, 3 * id + 3);
        expect(distance([...written, ...gradient], [x, y, z, u, u, u, 2 * x - 3 * y, -3 * x, 0])).toBeLessThan(1e-10);
      });
    }
    expect(measure).toBeCloseTo(1, 12);
    expect(new Set(arrays.cell).size).toBe(solution.discretization.space.mesh.cellCount);
  });

  test.each([
    ['squares', 'x*y + x', ([x, y]) => x * y + x],
    ['cubes', 'x*y*z + x', ([x, y, z]) => x * y * z + x],
  ])('holds a function in Q_1 on %s', (family, exact, u) => {
    const { u0, at } = arraysOf(vtuOf(solved({ family, n: 2 }, { exact }, { name: 'raviart-thomas', k: 1 })));
    expect(u0.length).toBeGreaterThan(0);
    expect(
      distance(
        u0,
        u0.map((_, node) => u(at(node))),
      ),
    ).toBeLessThan(1e-10);
  });

  const facesOf = (solution) => [...writeFacesVtu(solution.frames[0])].join('');

  test.each([
    ['non-convex', { name: 'stabilizer-free', k: 3 }, 'x^3 - 3*x*y', ([x, y]) => x ** 3 - 3 * x * y, 68],
    ['squares', { name: 'raviart-thomas', k: 1 }, 'x*y + x', ([x, y]) => x * y + x, 68],
    ['cubes', { name: 'raviart-thomas', k: 1 }, 'x*y*z + x', ([x, y, z]) => x * y * z + x, 69],
    ['voronoi-polyhedra', { name: 'stabilized', k: 2 }, 'x - 2*z', ([x, , z]) => x - 2 * z, 69],
  ])('of the faces holds ub on every face of %s', (family, method, exact, u, type) => {
    const solution = solved({ family, n: 2 }, { exact }, method);
    const { ub, at, face, types, offsets } = arraysOf(facesOf(solution));
    expect(
      distance(
        ub,
        ub.map((_, node) => u(at(node))),
      ),
    ).toBeLessThan(1e-9);
    expect(new Set(types)).toEqual(new Set([type]));
    const { dimension, faceCount, faceOffsets } = solution.discretization.space.mesh;
    expect(face.length).toBe(faceOffsets[faceCount] - (dimension - 1) * faceCount);
    expect([new Set(face).size, offsets.at(-1)]).toEqual([faceCount, ub.length]);
  });

  test('of the faces holds their means for k = 0, and is refused for a method without them', () => {
    const { ub, at, offsets } = arraysOf(
      facesOf(solved({ family: 'squares', n: 2 }, { exact: 'x + 2*y' }, { name: 'raviart-thomas', k: 0 })),
    );
    expect(offsets.length).toBe(12);
    for (const end of offsets) {
      const [x, y] = at(end - 1).map((coordinate, a) => (coordinate + at(end - 2)[a]) / 2);
      expect(distance(ub.slice(end - 2, end), [x + 2 * y, x + 2 * y])).toBeLessThan(1e-12);
    }
    const conforming = solved({ family: 'triangles', n: 2 }, {}, { name: 'conforming', k: 1 });
    expect(() => facesOf(conforming)).toThrow('no values on the faces');
  });

  test('keeps the jumps of a piecewise constant', () => {
    const arrays = arraysOf(
      vtuOf(solved({ family: 'squares', n: 2 }, { exact: 'x + 2*y' }, { name: 'superclose', k: 0 })),
    );
    const atCentre = arrays.u0.filter((_, node) => distance(arrays.at(node), [0.5, 0.5, 0]) < 1e-12);
    expect([...new Set(atCentre.map((value) => value.toFixed(8)))].sort().map(Number)).toEqual([
      0.75, 1.25, 1.75, 2.25,
    ]);
  });

  const withoutExact = (family) => vtuOf(solved({ family, n: 2 }, { source: '1' }, { name: 'stabilized', k: 1 }));

  test('has no exact solution where none is given, and reads back as a mesh', () => {
    for (const [family, boundary] of [
      ['squares', 4],
      ['tetrahedra', 6],
    ]) {
      const text = withoutExact(family);
      expect(arraysOf(text).exact).toBeUndefined();
      const { measure, boundaryMeasure } = summarize(readMesh([file('u.vtu', text)]).mesh);
      expect(distance([measure, boundaryMeasure], [1, boundary])).toBeLessThan(1e-12);
    }
  });

  test('is refused as a mesh where neighbouring polyhedra were cut differently', () => {
    expect(() => readMesh([file('u.vtu', withoutExact('cubes'))])).toThrow(/faces do not match/);
  });
});

test.each([
  ['symmetric', {}],
  ['general', { convection: ['1', 'x'] }],
])('a %s matrix acts as the system does', (kind, problem) => {
  const { system } = solved({ family: 'triangles', n: 3 }, problem, { name: 'stabilized', k: 2 });
  const [banner, ...lines] = [...writeMatrixMarket(system)].join('').trim().split('\n');
  const [header, ...entries] = lines.map((line) => line.split(' ').map(Number));
  expect(banner).toBe(`%%MatrixMarket matrix coordinate real ${kind}`);
  expect(header).toEqual([42, 42, entries.length]);
  const x = Float64Array.from({ length: 42 }, (_, i) => Math.sin(i * i));
  const y = Array(42).fill(0);
  for (const [i, j, value] of entries) {
    y[i - 1] += value * x[j - 1];
    if (kind === 'symmetric' && i > j) y[j - 1] += value * x[i - 1];
  }
  expect(distance(y, multiplySystem(system, x))).toBeLessThan(1e-12);
});

describe('tables', () => {
  const table = {
    columns: [
      { name: '=mesh' },
      { name: 'l2', tex: 'e_0', style: 'scientific' },
      { name: 'l2Rate', short: 'rate', style: 'fixed' },
    ],
    rows: [
      ['a,"b"', 0.00012345678, null],
      ['[\\x{1}] 5% & $_#^~', 25, -1.999],
    ],
  };

  test('CSV keeps every digit, and no formula', () => {
    expect(writeCsv(table)).toBe(`'=mesh,l2,l2Rate\n"a,""b""",0.00012345678,\n[\\x{1}] 5% & $_#^~,25,-1.999\n`);
    for (const text of ['+1', '-x', '@a', ' =1'])
      expect(writeCsv({ columns: [{ name: text }], rows: [] })).toBe(`'${text}\n`);
  });

  test('LaTeX escapes text', () => {
    const lines = writeLatex(table)
      .split('\n')
      .map((line) => line.trim());
    expect(lines[2]).toBe(String.raw`=mesh & $e_0$ & rate \\`);
    expect(lines[4]).toBe(String.raw`a,"b" & $1.235 \times 10^{-4}$ & -- \\`);
    expect(lines[5]).toBe(
      String.raw`{[}\textbackslash{}x\{1\}] 5\% \& \$\_\#\textasciicircum{}\textasciitilde{} & $2.500 \times 10^{1}$ & $-2.00$ \\`,
    );
  });

  test('plain text is aligned', () => {
    expect(writePlainTable(table).split('\n')[1]).toBe('             a,"b"  1.235e-4      -');
  });
});

test('SVG draws each edge once, with y upwards', () => {
  const { mesh } = readMesh([file('a.obj', 'v 0 0\nv 2 0\nv 0 1\nv 1 0\nf 1 4 3\nf 4 2 3')]);
  const [inner, boundary] = [...writeMeshSvg(mesh).matchAll(/ d="M(.*?)"/g)].map(([, path]) => path.split('M'));
  expect(inner.map((edge) => edge.split('L').sort())).toEqual([['408 408', '8 8']]);
  expect(boundary).toHaveLength(4);
  expect(() => writeMeshSvg(readMesh([fixture('block.meshb')]).mesh)).toThrow('Only a 2D mesh');
});

test.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1: a name in double quotes'],
  ['{ "a": 1\r\n  "b": 2 }', 'line 2, column 3: a comma is missing'],
  ["{ 'a': 1 }", 'line 1, column 3'],
  ['['.repeat(1e5), 'not valid JSON'],
  ['\n', 'is empty'],
])('bad JSON %# is refused with its place', (text, message) => {
  expect(() => readJson('a.json', file('a.json', text).bytes)).toThrow(message);
});
