import { resolve } from 'node:path';
import { reportOn } from '../engine/analysis/report';
import { inputError } from '../engine/fault';
import type { SolveResult } from '../engine/formats/results';
import { writeMatrixMarket } from '../engine/formats/write/matrix-market';
import { solveResult } from '../engine/formats/write/result';
import { writeVtu } from '../engine/formats/write/vtu';
import { solve } from '../engine/solve/solve';
import { finish } from '../engine/task';
import type { SolveCall } from './arguments';
import { checkOutput, writeOutput } from './files';
import { loadScenario } from './scenario-file';
import { printWarnings } from './terminal';

function describe({ mesh, h, unknowns, errors, chosenJ, solver, seconds }: SolveResult): string {
  const count = (value: number, thing: string): string =>
    `${value.toLocaleString('en')} ${thing}${value === 1 ? '' : 's'}`;
  const short = (value: number): number => Number(value.toPrecision(6));
  const [inside, around] = mesh.dimension === 2 ? ['area', 'length'] : ['volume', 'area'];
  const { total, ...stages } = seconds;
  const times = Object.entries(stages).map(([stage, time]) => `${stage} ${time.toFixed(3)}`);
  const norms = Object.entries(errors).map(([key, error]) => `${key.padEnd(17)}${error.toExponential(4)}`);
  const sections: Record<string, string[]> = {
    Mesh: [
      `${mesh.dimension}D, ${count(mesh.cells, 'cell')}, ${count(mesh.faces, 'face')}, h = ${short(h)}`,
      `${inside} ${short(mesh.measure)}, boundary of ${count(mesh.boundaryFaces, 'face')} and ${around} ${short(mesh.boundaryMeasure)}`,
    ],
    Gradient: chosenJ?.map(({ j, cells }) => `j = ${j} on ${count(cells, 'cell')}`) ?? [],
    Unknowns: [unknowns.toLocaleString('en')],
    Solver: [solver.iterations > 0 ? `${solver.kind}, ${count(solver.iterations, 'iteration')}` : solver.kind],
    Errors: norms.length > 0 ? norms : ['not measured, as no exact solution is given'],
    Seconds: [`${total.toFixed(3)} (${times.join(', ')})`],
  };
  return Object.entries(sections)
    .flatMap(([title, lines]) => lines.map((line, i) => `${(i === 0 ? title : '').padEnd(10)}${line}\n`))
    .join('');
}

export function runSolve({ file, json, vtu, matrix }: SolveCall): string {
  const start = performance.now();
  const { scenario, paths, notes, meshSeconds } = loadScenario(file);
  for (const output of [vtu, matrix]) if (output) checkOutput(output, paths);
  if (vtu && matrix && resolve(vtu) === resolve(matrix)) throw inputError('', '--vtu and --matrix name the same file.');

  const solution = finish(solve(scenario));
  const result = solveResult(finish(reportOn(solution)));
  result.warnings.unshift(...notes);
  result.seconds.mesh += meshSeconds;
  result.seconds.total = (performance.now() - start) / 1000;

  if (vtu) writeOutput(vtu, writeVtu(solution));
  if (matrix) writeOutput(matrix, writeMatrixMarket(solution.system));
  if (json) return `${JSON.stringify(result, null, 2)}\n`;
  printWarnings(result.warnings);
  return describe(result);
}
