import type { Column, Table } from '../../engine/formats/write/table';
import { schemeOf } from '../../engine/methods';
import type { Scenario } from '../../engine/spec';
import { estimatedError, observedRate, type AdaptiveLevel } from '../../engine/studies/adaptive-levels';
import { normStyle } from '../convergence/norms';
import { settingsOf } from '../export/titles';
import { formatRate } from '../ui/format';
import type { Series } from './figure';

export function effectivity(level: AdaptiveLevel): number | undefined {
  const error = estimatedError(level);
  return error && !level.isRoundOff ? level.estimate / error : undefined;
}

/** Every level of the plot, one series under the other. */
export function levelsTable(scenario: Scenario, series: Pick<Series, 'title' | 'levels'>[]): Table {
  const { unknowns } = schemeOf(scenario.method);
  const hasError = series[0].levels.some((level) => estimatedError(level) !== undefined);
  const { tex } = normStyle(unknowns.hasFaceValues ? 'weakGradient' : 'h1', unknowns);
  const columns: Column[] = [
    { name: 'level' },
    { name: 'cells', isForCsv: true },
    { name: 'unknowns' },
    { name: 'estimate', tex: '\\eta', style: 'scientific', digits: 3 },
    { name: 'error', tex, style: 'scientific', digits: 3, isForCsv: !hasError },
    { name: 'effectivity', style: 'fixed', isForCsv: !hasError },
    { name: 'refinement', isForCsv: true },
  ];
  const rows: Table['rows'] = [];
  const headings: Table['headings'] = {};
  for (const { title, levels } of series) {
    const rate = levels.length > 0 ? observedRate(levels) : undefined;
    headings[rows.length] = rate === undefined ? title : `${title}: rate ${formatRate(rate)} in 1/N`;
    for (const [i, level] of levels.entries()) {
      const error = estimatedError(level) ?? null;
      rows.push([
        i,
        level.cells,
        level.unknowns,
        level.estimate,
        error,
        effectivity(level) ?? null,
        title.toLowerCase(),
      ]);
    }
  }
  return { columns, rows, headings, caption: `Adaptive and uniform refinement. ${settingsOf(scenario)}` };
}
