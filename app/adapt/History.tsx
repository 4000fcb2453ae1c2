import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { schemeOf } from '../../engine/methods';
import type { Scenario } from '../../engine/spec';
import { estimatedError, observedRate, type AdaptiveLevel } from '../../engine/studies/adaptive-levels';
import { Swatch } from '../convergence/Swatch';
import { normStyle } from '../convergence/norms';
import { useRegisterTable } from '../export/registry';
import { studyWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { useResults } from '../state/results';
import { Plot, type PlotTheme } from '../ui/Plot';
import { Tex } from '../ui/Tex';
import { formatCount, formatError, formatRate, short } from '../ui/format';
import { adaptFigure, type Series } from './figure';
import { effectivity, levelsTable } from './table';

/** Each uniform level has four times the unknowns of the last, so these are asked for in such steps. */
const UNIFORM_TARGETS = [500, 2000, 8000, 32_000];
const NONE: AdaptiveLevel[] = [];

/** The same start refined everywhere, about as far as the adaptive levels go. */
function useUniform(
  scenario: Scenario,
  unknowns: number,
): { levels: AdaptiveLevel[]; running: boolean; failure?: string } {
  const { mesh, problem, method, solver, quadrature, study } = scenario;
  const target = UNIFORM_TARGETS.find((stop) => 2 * stop > unknowns) ?? UNIFORM_TARGETS.at(-1)!;
  const start = useMemo(
    () => ({ version: 1 as const, mesh, problem, method, solver, quadrature, study }),
    [mesh, problem, method, solver, quadrature, study],
  );
  const input = useMemo(() => ({ ...start, adapt: { unknowns: target, fraction: 1 } }), [start, target]);
  const { value, fault, running } = useJob(studyWorker, 'solveLevel', input);
  // Levels of another start must not stand beside these, but fewer levels of the same one may.
  const [answered, setAnswered] = useState<unknown>();
  if (!running && !fault && answered !== start) setAnswered(start);
  const levels = (answered === start && value?.levels) || NONE;
  return { levels, running, failure: running ? undefined : fault?.message };
}

function Row({
  series,
  children,
  text,
}: {
  series: Series[];
  children: ReactNode;
  text(last: AdaptiveLevel, all: AdaptiveLevel[]): string | undefined;
}): ReactNode {
  return (
    <tr>
      <th scope="row">{children}</th>
      {series.map(({ title, levels }) => (
        <td key={title}>{(levels.length > 0 && text(levels.at(-1)!, levels)) || '–'}</td>
      ))}
    </tr>
  );
}

/** The adaptive levels so far, beside uniform refinement. */
export function History({ scenario, levels }: { scenario: Scenario; levels: AdaptiveLevel[] }): ReactNode {
  const last = levels.at(-1)!;
  const uniform = useUniform(scenario, last.unknowns);
  const order = useResults(({ report }) => report?.rates.weakGradient ?? report?.rates.h1);
  const series = useMemo(
    (): Series[] => [
      { title: 'Adaptive', colour: 'gradient', marker: 'circle', levels },
      { title: 'Uniform', colour: 'muted', marker: 'square', levels: uniform.levels },
    ],
    [levels, uniform.levels],
  );
  const figure = useCallback((theme: PlotTheme) => adaptFigure(series, order, theme), [series, order]);
  useRegisterTable(
    'Adaptive levels',
    useMemo(() => levelsTable(scenario, series), [scenario, series]),
  );
  const { unknowns } = schemeOf(scenario.method);
  const hasError = estimatedError(last) !== undefined;
  const rate = (all: AdaptiveLevel[]): string | undefined => {
    const value = observedRate(all);
    return value === undefined ? undefined : formatRate(value);
  };
  return (
    <div className="stack" aria-busy={uniform.running}>
      <Plot label="Error and estimate against unknowns, for adaptive and for uniform refinement" figure={figure} />
      <table className="table labelled adapt-table" aria-label="The last levels">
        <thead>
          <tr>
            <td />
            {series.map((each) => (
              <th key={each.title} scope="col">
                <Swatch norm={each} /> {each.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Row series={series} text={(level) => formatCount(level.unknowns)}>
            Unknowns <Tex>N</Tex>
          </Row>
          <Row series={series} text={(level) => formatError(level.estimate)}>
            Estimate <Tex>\eta</Tex> <span className="line-key dashed" />
          </Row>
          {last.eigenvalue !== undefined && (
            <Row series={series} text={({ eigenvalue }) => short(eigenvalue!, 8)}>
              Eigenvalue
            </Row>
          )}
          {hasError && (
            <>
              <Row series={series} text={(level) => formatError(estimatedError(level) ?? NaN)}>
                <Tex>{normStyle(!unknowns.hasFaceValues ? 'h1' : 'weakGradient', unknowns).tex}</Tex>{' '}
                <span className="line-key" />
              </Row>
              <Row series={series} text={(level) => effectivity(level)?.toFixed(2)}>
                Effectivity <Tex>\eta</Tex>/error
              </Row>
            </>
          )}
          <Row series={series} text={(_, all) => rate(all)}>
            Rate in <Tex>1/N</Tex>
          </Row>
        </tbody>
      </table>
      {uniform.failure && <p className="hint">Uniform refinement stopped. {uniform.failure}</p>}
    </div>
  );
}
