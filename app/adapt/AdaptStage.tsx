import { useEffect, useId, type ReactNode } from 'react';
import { defaultFraction } from '../../engine/studies/adaptive-levels';
import { stagePicture } from '../export/registry';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { PictureView, type FlatMap } from '../picture';
import { polygonsPath } from '../picture/svg-paths';
import { Findings } from '../stage/Findings';
import { StageStatus } from '../stage/StageStatus';
import { pause, phases, useIsCurrent, useLoop, type Phase } from '../state/adaptation';
import { useDimension, usePage } from '../state/page';
import { useResults, useSolved } from '../state/results';
import { Tex } from '../ui/Tex';
import { formatCount } from '../ui/format';
import '../picture/mesh-layer.css';
import './adapt.css';

const ESTIMATOR = [
  '\\eta_T^2=\\ell^2\\|f+\\nabla\\!\\cdot\\weak\\sigma\\|_T^2+\\ell^2\\|\\operatorname{curl}\\weak\\sigma\\|_T^2',
  '{}+\\tfrac12\\ell\\,\\|[\\weak\\sigma]\\|_{\\partial T}^2+s_T(u_h,u_h)',
];

/** Keeps the loop's round in step with the solution on show. Returns whether it is still to come. */
function useRound(): boolean {
  const [solved, dimension] = [useSolved(), useDimension()];
  const scenario = useResults(({ shown }) => shown?.scenario);
  const input = dimension === 2 ? solved : null;
  const { value, fault, running } = useJob(pictureWorker, 'drawRound', input);
  const isAnswered = input !== null && !running;
  useEffect(() => {
    if (!isAnswered || !fault) useLoop.setState({ fault: undefined });
    else useLoop.setState({ fault, isPlaying: false });
    if (isAnswered && !fault && value && scenario) useLoop.setState({ round: { ...value, scenario } });
  }, [isAnswered, value, fault, scenario]);
  useEffect(() => () => useLoop.setState({ round: undefined, isPlaying: false }), []);
  return running;
}

function Caption({ phase }: { phase: Phase }): ReactNode {
  const round = useLoop((loop) => loop.round);
  const level = round?.levels.at(-1);
  if (!round || !level) return null;
  const [cells, unknowns, marked] = [level.cells, level.unknowns, level.marked].map(formatCount);
  if (phase === 'solve')
    return `Level ${round.levels.length - 1}: the solution on ${cells} cells, with ${unknowns} unknowns.`;
  if (phase === 'estimate') return 'How far each cell is from satisfying the equation. This needs no exact solution.';
  if (phase === 'refine') {
    const count = round.outlines ? formatCount(round.outlines.children.length) : 'Very many';
    return `${count} new cells replace the marked ones, and any neighbour that could not take another hanging node.`;
  }
  if (level.isRoundOff) return 'The estimate is round-off and singles out no cell, so all are marked.';
  return (
    <>
      Dörfler’s marking: the worst {marked} of {cells} cells carry at least{' '}
      {Number((100 * (round.scenario.adapt?.fraction ?? defaultFraction)).toPrecision(3))}% of <Tex>{'\\eta^2'}</Tex>
      {round.outlines ? '.' : ', and are too many to outline.'}
    </>
  );
}

function Outlines({ map, phase }: { map: FlatMap; phase: Phase }): ReactNode {
  const outlines = useLoop(({ round }) => round?.outlines);
  const hatchId = useId();
  if (!outlines) return null;
  return (
    <div className="mesh-layer">
      <svg aria-hidden>
        <path className="adapt-cells" d={polygonsPath(map, outlines.cells)} />
        <pattern id={hatchId} className="adapt-hatch" patternUnits="userSpaceOnUse" width={8} height={8}>
          <rect width={8} height={8} />
          <path d="M0 8 8 0" />
        </pattern>
        {phase === 'mark' && (
          <path className="adapt-marked" fill={`url(#${hatchId})`} d={polygonsPath(map, outlines.marked)} />
        )}
        {phase === 'refine' && <path className="adapt-children" d={polygonsPath(map, outlines.children)} />}
      </svg>
    </div>
  );
}

export default function AdaptStage(): ReactNode {
  const isDrawing = useRound();
  const { phase, round, isPlaying } = useLoop();
  const { status, shown } = useResults();
  const isCurrent = useIsCurrent();
  const view = usePage((page) => page.view);
  const isMode = usePage((page) => page.scenario.study?.kind === 'modes');
  const isSolid = useDimension() === 3;
  const estimated = phase === 'solve' || isSolid || shown?.singular ? undefined : round?.picture;
  return (
    <div className="stage" data-status={status}>
      <div className="adapt-heading" hidden={isSolid}>
        <div className="adapt-loop" role="group" aria-label="Phase">
          {phases.map((name) => (
            <button
              key={name}
              aria-pressed={name === phase}
              onClick={() => {
                if (name === 'refine') pause();
                useLoop.setState({ phase: name });
              }}
            >
              {name}
            </button>
          ))}
        </div>
        <p role="status" aria-live={isPlaying ? 'off' : 'polite'}>
          <Caption phase={phase} />
        </p>
      </div>
      <div className="stage-picture">
        <div aria-busy={status === 'solving' || status === 'measuring' || isDrawing}>
          <PictureView
            ref={stagePicture}
            picture={estimated ?? shown?.picture}
            view={view}
            alwaysFlat
            // From zero, or equal indicators would get the colours of their last digits.
            range={estimated && [0, estimated.range[1]]}
            stale={!isCurrent && !isPlaying && status !== 'solved' && !shown?.singular}
            overlay={(map) => estimated && <Outlines map={map} phase={phase} />}
          />
        </div>
        <StageStatus />
      </div>
      <Findings />
      <div className="adapt-source" hidden={isSolid}>
        <p className="scheme-spaces">
          {ESTIMATOR.map((part) => (
            <Tex key={part}>{isMode ? part.replace('|f+', '|\\lambda u_0+') : part}</Tex>
          ))}
        </p>
        <p className="hint">
          For {isMode ? 'the Laplacian' : 'Poisson’s equation'}, with{' '}
          <Tex>{'\\weak\\sigma=\\weak{\\nabla_{\\!w}u_h}'}</Tex> of degree <Tex>p-1</Tex> and <Tex>\ell=h/p</Tex>.{' '}
          <span className="adapt-citation">
            After Chen, Wang and Ye, “A posteriori error estimates for weak Galerkin finite element methods for second
            order elliptic problems”.
          </span>
        </p>
      </div>
    </div>
  );
}
