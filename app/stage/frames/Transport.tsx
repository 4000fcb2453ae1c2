import { useEffect, type CSSProperties, type ReactNode } from 'react';
import type { ModesStudy, TimeStudy } from '../../../engine/spec';
import { changeStudy, chooseMode } from '../../scenario/studies';
import { pause, stepAt, timeAt } from '../../state/frames';
import { usePage } from '../../state/page';
import { usePlayer } from '../../state/player';
import { useResults } from '../../state/results';
import { Icon } from '../../ui/Icon';
import { short } from '../../ui/format';
import './frames.css';

const SWING_MS = 2400;
const ICONS = { play: 'M6 4v12l10-6z', pause: 'M7 4v12m6-12v12', back: 'm12 5-5 5 5 5', on: 'm8 5 5 5-5 5' };

function IconButton(props: { label: string; icon: string; isMain?: boolean; isOff?: boolean; run(): void }): ReactNode {
  const { label, icon, isMain, isOff, run } = props;
  // Disabled, it would lose the keyboard's focus.
  return (
    <button
      className={isMain ? 'button primary' : 'button'}
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      onClick={isOff ? undefined : run}
    >
      <Icon path={icon} />
    </button>
  );
}

function TimeTransport({ study }: { study: TimeStudy }): ReactNode {
  const { time, isPlaying, isBrushing } = usePlayer();
  const frame = useResults(({ shown }) => shown?.frame);
  const shownStudy = useResults(({ shown }) => shown?.scenario.study);
  const isMoving = useResults(({ status }) => status === 'playing');
  const wanted = stepAt(time, study);
  const { index = 0, reached = 0 } = frame ?? {};
  const isSeeking = isMoving && Math.abs(wanted - index) > 1;
  const shownTime = shownStudy && shownStudy.kind !== 'modes' ? timeAt(index, shownStudy) : 0;
  const seek = (step: number, plays: boolean = false): void =>
    usePlayer.setState({ time: timeAt(step, study), isPlaying: plays });
  const share = (step: number): string => `${(100 * step) / study.steps}%`;
  const stops = isPlaying || isSeeking;
  return (
    <div className="transport" role="group" aria-label="Time">
      <IconButton
        isMain
        label={stops ? 'Pause' : 'Play'}
        icon={stops ? ICONS.pause : ICONS.play}
        run={stops ? pause : () => seek(wanted === study.steps ? 0 : wanted, true)}
      />
      <IconButton label="One step back" icon={ICONS.back} isOff={wanted === 0} run={() => seek(wanted - 1)} />
      <IconButton label="One step on" icon={ICONS.on} isOff={wanted === study.steps} run={() => seek(wanted + 1)} />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={`t = ${short(timeAt(wanted, study))}`}
        max={study.steps}
        value={wanted}
        style={{ '--shown': share(index), '--reached': share(reached) } as CSSProperties}
        onChange={({ target }) => seek(target.valueAsNumber)}
      />
      <output aria-label="Time on show" aria-live="off">
        <i>t</i> = {short(shownTime)}
      </output>
      <button
        className="chip"
        aria-pressed={isBrushing}
        title={study.kind === 'heat' ? 'Touch the picture to add heat' : 'Touch the picture to pluck it'}
        onClick={() => usePlayer.setState({ isBrushing: !isBrushing })}
      >
        Brush
      </button>
      {study.strokes && (
        <button
          className="button quiet"
          title="Take back all that the brush did"
          onClick={() => changeStudy({ strokes: undefined })}
        >
          Clear
        </button>
      )}
    </div>
  );
}

function ModeTransport({ study }: { study: ModesStudy }): ReactNode {
  const isPlaying = usePlayer((player) => player.isPlaying);
  const frame = useResults(({ shown }) => shown?.frame);
  const { mode = 1, count } = study;
  useEffect(() => {
    if (!isPlaying) return undefined;
    const start = performance.now();
    let request = requestAnimationFrame(function swing() {
      usePlayer.setState({ amplitude: Math.cos((2 * Math.PI * (performance.now() - start)) / SWING_MS) });
      request = requestAnimationFrame(swing);
    });
    return () => {
      cancelAnimationFrame(request);
      usePlayer.setState({ amplitude: 1 });
    };
  }, [isPlaying]);
  return (
    <div className="transport of-modes" role="group" aria-label="Mode">
      <IconButton
        isMain
        label={isPlaying ? 'Hold still' : 'Swing'}
        icon={isPlaying ? ICONS.pause : ICONS.play}
        run={() => usePlayer.setState({ isPlaying: !isPlaying })}
      />
      <IconButton label="Lower mode" icon={ICONS.back} isOff={mode <= 1} run={() => chooseMode(mode - 1)} />
      <IconButton label="Higher mode" icon={ICONS.on} isOff={mode >= count} run={() => chooseMode(mode + 1)} />
      {frame?.eigenvalues && (
        <output aria-label="Eigenvalue on show">
          <i>λ</i>
          <sub>{frame.index + 1}</sub> = {short(frame.eigenvalues[frame.index], 8)}
        </output>
      )}
    </div>
  );
}

/** Moves through a study's frames. */
export default function Transport(): ReactNode {
  const study = usePage((page) => page.scenario.study);
  // Nothing plays unseen.
  useEffect(() => () => usePlayer.setState({ isPlaying: false, isBrushing: false }), []);
  if (!study) return null;
  return study.kind === 'modes' ? <ModeTransport study={study} /> : <TimeTransport study={study} />;
}
