import { useMemo, useRef, useState, type ReactNode } from 'react';
import type { Range } from '../../engine/picture/picture';
import type { Scenario } from '../../engine/spec';
import { useRegisterImage, type SavedImage } from '../export/registry';
import { sideBySide } from '../export/side-by-side';
import { titleOf } from '../export/titles';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { createCamera, PictureControls, PictureView, type PictureHandle } from '../picture';
import { changeExplore, patched, setView, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { ComparedCurves } from './ComparedCurves';
import { ComparedModes } from './ComparedModes';
import { PinButton } from './ToolBar';
import { commonMesh, differencesBetween } from './halves';

const MODE = '. Singular: this is a zero-energy mode';

/** In one change, so that one Undo takes it back. */
function setBoth(pinned: Scenario, scenario: Scenario): void {
  usePage.setState(({ explore }) => ({ scenario, explore: { ...explore, pinned } }));
}

function Pictures({ pinned }: { pinned: Scenario }): ReactNode {
  const view = usePage((page) => page.view);
  const scenario = usePage((page) => page.scenario);
  const shown = useResults((results) => results.shown);
  const [camera] = useState(createCamera);
  const mode = scenario.study?.kind === 'modes' ? (scenario.study.mode ?? 1) - 1 : undefined;
  const input = useMemo(() => ({ scenario: pinned, view, mode }), [pinned, view, mode]);
  const { value, fault, running } = useJob(pictureWorker, 'drawPinned', input);
  const [before, now] = [fault ? undefined : value?.picture, shown?.picture];
  const areAlike = before?.view.field === now?.view.field && value?.isMode === (shown?.singular !== undefined);
  const range: Range | undefined =
    before && now && areAlike
      ? [Math.min(before.range[0], now.range[0]), Math.max(before.range[1], now.range[1])]
      : undefined;
  const common = { view, onViewChange: setView, camera, range };
  const differences = useMemo(() => differencesBetween(pinned, scenario), [pinned, scenario]);
  const swap = (): void => {
    // Measures that came after the pin stay in sight.
    setBoth(scenario, patched(pinned, { measure: pinned.measure ?? (differences ? undefined : scenario.measure) }));
  };
  const offer = useMemo(() => commonMesh(pinned, scenario), [pinned, scenario]);
  const scales = before && now && !areAlike ? 'The pictures show different quantities, so each has its own scale.' : '';
  const pinnedTitle = titleOf(pinned) + (before && value?.isMode ? MODE : '');
  const currentTitle = titleOf(shown?.scenario ?? scenario) + (shown?.singular ? MODE : '');

  const pinnedPicture = useRef<PictureHandle>(null);
  const currentPicture = useRef<PictureHandle>(null);
  const areBothShown = before !== undefined && !running && shown?.scenario === scenario;
  const image = useMemo(
    (): SavedImage => ({
      format: 'PNG',
      make: async () =>
        sideBySide(
          [
            { png: await pinnedPicture.current!.toPng(), caption: `Pinned. ${pinnedTitle}` },
            { png: await currentPicture.current!.toPng(), caption: `Current. ${currentTitle}` },
          ],
          `${differences} ${scales}`.trim(),
        ),
    }),
    [pinnedTitle, currentTitle, differences, scales],
  );
  useRegisterImage('Both pictures', areBothShown ? image : undefined);
  return (
    <>
      <div className="pair compared-pictures" aria-busy={running}>
        <figure aria-label="Pinned">
          <figcaption>
            <strong>Pinned.</strong> {pinnedTitle}
          </figcaption>
          <div className="explore-picture">
            {fault ? (
              <NoticeBox notice={{ ...fault, remedies: [] }} />
            ) : (
              <PictureView ref={pinnedPicture} picture={before} stale={running} {...common} />
            )}
          </div>
        </figure>
        <figure aria-label="Current">
          <figcaption>
            <strong>Current.</strong> {currentTitle}
          </figcaption>
          <div className="explore-picture">
            <PictureView ref={currentPicture} picture={now} stale={shown?.scenario !== scenario} {...common} />
          </div>
        </figure>
      </div>
      {value?.eigenvalues && <ComparedModes pinned={value.eigenvalues} />}
      {differences && (
        <div className="notice warning">
          <p>{differences}</p>
        </div>
      )}
      <p className="hint">
        {scales}
        {scenario.study && mode === undefined && 'Each is shown at its end time. '}
        {pinned === scenario && 'Now change the method, the mesh or the problem.'}
      </p>
      <div className="row compared-tools">
        <PictureControls picture={now} view={view} onChange={setView} />
        <div className="row">
          {offer && (
            <button
              className="button"
              onClick={() => setBoth({ ...pinned, mesh: offer.mesh }, { ...scenario, mesh: offer.mesh })}
            >
              {offer.label}
            </button>
          )}
          <button className="button" disabled={shown?.scenario !== scenario} onClick={swap}>
            Swap
          </button>
          <button className="button" onClick={() => changeExplore({ pinned: null, tool: 'solution' })}>
            Unpin
          </button>
        </div>
      </div>
    </>
  );
}

export function Comparison(): ReactNode {
  const pinned = usePage((page) => page.explore.pinned);
  const study = usePage((page) => page.scenario.study);
  const mode = study?.kind === 'modes' ? (study.mode ?? 1) : undefined;
  const followsMode = useMemo(
    (): Scenario | null =>
      mode && pinned?.study?.kind === 'modes' ? { ...pinned, study: { kind: 'modes', count: mode, mode } } : pinned,
    [pinned, mode],
  );
  if (!pinned || !followsMode) {
    return (
      <p className="explanation">
        <PinButton /> keeps the current result. Then change anything, and see both side by side.
      </p>
    );
  }
  return (
    <div className="filling">
      <Pictures pinned={pinned} />
      <ComparedCurves pinned={followsMode} />
    </div>
  );
}
