import { useEffect, useRef, type ReactNode } from 'react';
import { entryKinds, type Pattern } from '../../engine/analysis/pattern';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { usePage } from '../state/page';
import { useIsUnsolved, useSolved } from '../state/results';
import { useCanvasTheme, type Theme } from '../ui/canvas-theme';
import { formatCount } from '../ui/format';
import { NoticeBox } from '../ui/NoticeBox';
import { Tex } from '../ui/Tex';
import { titleOf } from '../export/titles';

const COLOURS = { [entryKinds.interior]: 'u0', [entryKinds.coupling]: 'muted', [entryKinds.shared]: 'ub' } as const;

function paint(canvas: HTMLCanvasElement, { side, pixels }: Pattern, theme: Theme): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  context.clearRect(0, 0, side, side);
  for (const [kind, colour] of Object.entries(COLOURS)) {
    context.fillStyle = theme[colour];
    const wanted = Number(kind);
    pixels.forEach((pixel, at) => pixel === wanted && context.fillRect(at % side, Math.floor(at / side), 1, 1));
  }
}

interface Props {
  title: string;
  tex: string;
  pattern: Pattern;
  /** Of the available width, so that both matrices have one scale. */
  share: number;
  /** How many of the unknowns lie inside cells: dashed lines set them apart. */
  inside?: number;
}

function PatternFigure({ title, tex, pattern, share, inside = 0 }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useCanvasTheme();
  useEffect(() => {
    if (canvas.current) paint(canvas.current, pattern, theme);
  }, [pattern, theme]);
  const { size, nonZeros, side } = pattern;
  const cut = (100 * inside) / size;
  return (
    <figure aria-label={title}>
      <figcaption>
        <h3>{title}</h3>
        {formatCount(size)} unknowns, {formatCount(nonZeros)} non-zeros
      </figcaption>
      <div className="pattern-room">
        <div className="pattern" style={{ width: `${100 * share}%` }}>
          <canvas ref={canvas} width={side} height={side} role="img" aria-label="Where the non-zeros stand" />
          {inside > 0 && (
            <svg viewBox="0 0 100 100" aria-hidden>
              <path d={`M${cut} 0V100M0 ${cut}H100`} />
            </svg>
          )}
        </div>
      </div>
      <p>
        <Tex>{tex}</Tex>
      </p>
    </figure>
  );
}

export function MatrixPatterns(): ReactNode {
  const input = useSolved();
  const scenario = usePage((page) => page.scenario);
  const { value, fault, running } = useJob(pictureWorker, 'patterns', input);
  if (useIsUnsolved()) return <p className="hint">The matrix is shown once the scenario has a solution.</p>;
  if (fault && input && !running) return <NoticeBox notice={fault} />;
  if (!value) return <div aria-busy />;
  const { full, condensed } = value;
  const inside = full.size - condensed.size;
  return (
    <div className={running || !input ? 'stack stale' : 'stack'} aria-busy={running}>
      <h2>{titleOf(scenario)}</h2>
      <div className="pair">
        <PatternFigure
          title="Before condensation"
          tex={
            inside > 0
              ? '\\begin{pmatrix}\\cell{K_{00}}&K_{0b}\\\\K_{b0}&\\face{K_{bb}}\\end{pmatrix}'
              : '\\face{K_{bb}}'
          }
          pattern={full}
          share={1}
          inside={inside}
        />
        <PatternFigure
          title="After condensation"
          tex={`\\face{K_{bb}}${inside > 0 ? '-K_{b0}\\,\\cell{K_{00}^{-1}}K_{0b}' : ''}`}
          pattern={condensed}
          share={condensed.size / Math.max(full.size, 1)}
        />
      </div>
      <p className="explanation">
        {inside > 0
          ? `The ${formatCount(inside)} unknowns inside the cells come first. Each meets only those of its own cell, so they are eliminated cell by cell, and the pattern of the rest stays as it was.`
          : 'This scheme has no unknowns inside the cells, so there is nothing to condense.'}{' '}
        An entry counts as non-zero if its two unknowns share a cell. Dirichlet values are left out.
        {full.side < full.size && ' A dot stands for several entries.'}
      </p>
    </div>
  );
}
