import type { SolveResult } from '../engine/formats/results';
import { writePlainTable } from '../engine/formats/write/table';
import { counted } from '../engine/mesh/input/read';

function describeLevels({ levels, errors }: SolveResult): string[] {
  if (!levels) return [];
  const keys = Object.keys(errors) as (keyof typeof errors)[];
  const table = writePlainTable({
    columns: [
      { name: 'cells' },
      { name: 'unknowns' },
      ...['estimate', ...keys].map((name) => ({ name, style: 'scientific' as const })),
    ],
    rows: levels.map((level) => [
      level.cells,
      level.unknowns,
      level.estimate,
      ...keys.map((key) => level.errors[key] ?? null),
    ]),
  });
  return table.trimEnd().split('\n');
}

/** What `solve` prints for a reader. */
export function describeResult(result: SolveResult): string {
  const { mesh, h, unknowns, errors, chosenJ, eigenvalues, solver, seconds } = result;
  const short = (value: number): number => Number(value.toPrecision(6));
  const [inside, around] = mesh.dimension === 2 ? ['area', 'length'] : ['volume', 'area'];
  const { total, ...stages } = seconds;
  const times = Object.entries(stages).map(([stage, time]) => `${stage} ${time.toFixed(3)}`);
  const norms = Object.entries(errors).map(([key, error]) => `${key.padEnd(17)}${error.toExponential(4)}`);
  const sections: Record<string, string[]> = {
    Levels: describeLevels(result),
    Mesh: [
      `${mesh.dimension}D, ${counted(mesh.cells, 'cell')}, ${counted(mesh.faces, 'face')}, h = ${short(h)}`,
      `${inside} ${short(mesh.measure)}, boundary of ${counted(mesh.boundaryFaces, 'face')} and ${around} ${short(mesh.boundaryMeasure)}`,
    ],
    Gradient: chosenJ?.map(({ j, cells }) => `j = ${j} on ${counted(cells, 'cell')}`) ?? [],
    Unknowns: [unknowns.toLocaleString('en')],
    Solver: [solver.iterations > 0 ? `${solver.kind}, ${counted(solver.iterations, 'iteration')}` : solver.kind],
    Modes: eigenvalues?.map((value, i) => `${`λ${i + 1}`.padEnd(16)} ${+value.toPrecision(10)}`) ?? [],
    Energy: Object.entries(result.energy ?? {}).map(([kind, value]) => `${kind.padEnd(16)} ${+value.toPrecision(10)}`),
    Errors: norms.length > 0 || eigenvalues ? norms : ['not measured, as no exact solution is given'],
    Measures: Object.entries(result.measures ?? {}).map(
      ([name, value]) =>
        `${name.padEnd(16)} ${[value]
          .flat()
          .map((own) => (own === null ? '-' : +own.toPrecision(8)))
          .join(' ')}`,
    ),
    Seconds: [`${total.toFixed(3)} (${times.join(', ')})`],
  };
  return Object.entries(sections)
    .flatMap(([title, lines]) => lines.map((line, i) => `${(i === 0 ? title : '').padEnd(10)}${line}\n`))
    .join('');
}
