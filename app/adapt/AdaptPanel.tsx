import { useEffect, type ReactNode } from 'react';
import { presets } from '../../engine/scenario/presets';
import { defaultFraction } from '../../engine/studies/adaptive-levels';
import { Notices } from '../scenario/Notices';
import { chooseScenario } from '../scenario/choose';
import { presetOf } from '../scenario/edits';
import { adaptTo, levelBack, nextLevel, pause, restart, stepLoop, useIsCurrent, useLoop } from '../state/adaptation';
import { changeScenario, patched, useDimension, usePage } from '../state/page';
import { useIsUnsolved } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Section } from '../ui/Section';
import { Slider } from '../ui/Slider';
import { linearStops, logarithmicStops } from '../ui/stops';
import { History } from './History';
import './adapt.css';

/** How long a level stays in the picture, and the unknowns past which playing ends. */
const DWELL_MS = 600;
const PLAYED_UNKNOWNS = 10_000;
const UNKNOWNS_STOPS = [1, ...logarithmicStops(2, 5)];
const FRACTION_STOPS = linearStops(0.05, 1, 0.05);
const corner = presets.find(({ id }) => id === 'l-shape-corner')!;

function takeCorner(): void {
  const { scenario } = usePage.getState();
  const { mesh } = scenario;
  const family = 'family' in mesh && mesh.family.startsWith('triangles') ? mesh.family : 'squares';
  const change = { problem: corner.problem, mesh: { family, n: 2, domain: corner.domain } };
  chooseScenario(patched(scenario, { ...change, adapt: undefined, measure: undefined }));
}

function Transport(): ReactNode {
  const { isPlaying, round } = useLoop();
  const [isCurrent, isUnsolved] = [useIsCurrent(), useIsUnsolved()];
  const isAdapted = usePage(({ scenario }) => (scenario.adapt?.unknowns ?? 0) > 1);
  const level = round?.levels.at(-1);
  const isEnd =
    isUnsolved || (isCurrent && level !== undefined && (level.unknowns >= PLAYED_UNKNOWNS || level.marked === 0));
  useEffect(() => {
    if (isPlaying && isEnd) pause();
    if (!isPlaying || isEnd || !isCurrent) return undefined;
    const timer = setTimeout(nextLevel, DWELL_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isEnd, isCurrent, round]);
  const play = (): void => {
    if (isEnd) restart();
    useLoop.setState({ isPlaying: true, phase: 'mark' });
  };
  // Buttons that wait for a level only ignore a press: were they disabled, they would lose the keyboard's focus.
  return (
    <div className="row adapt-transport">
      <button className="button primary" disabled={isUnsolved} onClick={isPlaying ? pause : play}>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button className="button" disabled={isUnsolved} onClick={() => stepLoop(1)}>
        Step
      </button>
      <button className="button" title="One level back" disabled={!isAdapted} onClick={isCurrent ? levelBack : pause}>
        Back
      </button>
      <button className="button" disabled={!isAdapted} onClick={restart}>
        Restart
      </button>
    </div>
  );
}

export default function AdaptPanel(): ReactNode {
  const { adapt, problem, study } = usePage((page) => page.scenario);
  const { round, fault } = useLoop();
  const isUnsolved = useIsUnsolved();
  const unknowns = adapt?.unknowns ?? 1;
  if (useDimension() === 3) {
    return (
      <Section title="Adapt the mesh">
        <p className="hint">Meshes are adapted in 2D only.</p>
      </Section>
    );
  }
  return (
    <div className="adapt-panel">
      <Section title="Adapt the mesh" tools={round && <span className="hint">level {round.levels.length - 1}</span>}>
        <Transport />
        <Slider
          title="Refine until the unknowns reach"
          symbol="N"
          stops={UNKNOWNS_STOPS}
          value={unknowns}
          onChange={(next) => {
            pause();
            adaptTo(Math.min(Math.ceil(next), Number.MAX_SAFE_INTEGER));
          }}
        />
        <Slider
          title="Share of η² to mark"
          symbol="\theta"
          stops={FRACTION_STOPS}
          value={adapt?.fraction ?? defaultFraction}
          onChange={(fraction) =>
            changeScenario({ adapt: { unknowns, fraction: Math.min(Math.max(fraction, 0.01), 1) } })
          }
        />
        <Notices field="adapt" />
        {fault && <NoticeBox notice={fault} />}
        {round && (
          <div className={isUnsolved ? 'stale' : undefined}>
            <History scenario={round.scenario} levels={round.levels} />
          </div>
        )}
        {!study && presetOf(problem)?.regularity === undefined && (
          <p className="hint">
            Adapting pays most at a singularity.{' '}
            <button className="button quiet" onClick={takeCorner}>
              Try the L-shape
            </button>
          </p>
        )}
      </Section>
    </div>
  );
}
