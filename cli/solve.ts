import { resolve } from 'node:path';
import { inputError } from '../engine/fault';
import { writeMatrixMarket } from '../engine/formats/write/matrix-market';
import { solveResult } from '../engine/formats/write/result';
import { writeFacesVtu, writeVtu } from '../engine/formats/write/vtu';
import { solve } from '../engine/studies';
import { reportOn } from '../engine/studies/report';
import { lastFrame } from '../engine/studies/result';
import { finish } from '../engine/task';
import type { SolveCall } from './arguments';
import { describeResult } from './describe';
import { checkOutput, writeOutput } from './files';
import { tuneOptimizer } from './optimizer';
import { loadScenario } from './scenario-file';
import { solveIntoSeries } from './series';
import { printWarnings } from './terminal';

function checkOutputs(outputs: Record<string, string | undefined>, inputs: string[]): void {
  const optionOf = new Map<string, string>();
  for (const [option, output] of Object.entries(outputs)) {
    if (!output) continue;
    checkOutput(output, inputs);
    const other = optionOf.get(resolve(output));
    if (other) throw inputError('', `${other} and ${option} name the same file.`);
    optionOf.set(resolve(output), option);
  }
}

export function runSolve({ file, json, vtu, vtuFaces, pvd, matrix }: SolveCall): string {
  const start = performance.now();
  const { scenario, paths, notes, meshSeconds } = loadScenario(file);
  checkOutputs({ '--vtu': vtu, '--vtu-faces': vtuFaces, '--pvd': pvd, '--matrix': matrix }, paths);

  if (scenario.study) tuneOptimizer('long');
  const solved = pvd ? solveIntoSeries(scenario, pvd, paths) : finish(solve(scenario));
  const result = solveResult(finish(reportOn(solved)));
  result.warnings.unshift(...notes);
  result.seconds.mesh += meshSeconds;
  result.seconds.total = (performance.now() - start) / 1000;

  // First, so that nothing is written if the method has no face values.
  if (vtuFaces) writeOutput(vtuFaces, writeFacesVtu(lastFrame(solved)));
  if (vtu) writeOutput(vtu, writeVtu(lastFrame(solved)));
  if (matrix) writeOutput(matrix, writeMatrixMarket(solved.system));
  if (json) return `${JSON.stringify(result, null, 2)}\n`;
  printWarnings(result.warnings);
  return describeResult(result);
}
