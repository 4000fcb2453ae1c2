import { converge } from '../engine';
import { writeLatex } from '../engine/formats/write/latex';
import { convergenceTable } from '../engine/formats/write/result';
import { writeCsv, writePlainTable } from '../engine/formats/write/table';
import type { ConvergeCall } from './arguments';
import { tuneOptimizer } from './optimizer';
import { loadScenario } from './scenario-file';
import { printWarnings } from './terminal';

const WRITERS = { plain: writePlainTable, csv: writeCsv, latex: writeLatex };

export function runConverge({ file, ns, format }: ConvergeCall): string {
  const { scenario, notes } = loadScenario(file);
  if (scenario.study) tuneOptimizer('long');
  const result = converge(scenario, ns);
  result.warnings.unshift(...notes);
  if (format === 'json') return `${JSON.stringify(result, null, 2)}\n`;
  printWarnings(result.warnings);
  return WRITERS[format](convergenceTable(result));
}
