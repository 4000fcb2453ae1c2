import { lazy, Suspense, useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import type { Picture } from '../../engine/picture/picture';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Scenario } from '../../engine/spec';
import { stagePicture } from '../export/registry';
import { pictureWorker } from '../jobs/client';
import { PictureControls, PictureView } from '../picture';
import { domainOf, isOwn, presetOf } from '../scenario/edits';
import { setView, usePage } from '../state/page';
import { usePlayer } from '../state/player';
import { useFewControls } from '../state/presentation';
import { useResults } from '../state/results';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { Findings } from './Findings';
import { openCell } from './open-cell';
import { SchemeHeading } from './SchemeHeading';
import { closeSide, openSideAt, useOpenSide } from './sides/state';
import './stage.css';
import { StageStatus } from './StageStatus';

type PictureExtras = Partial<ComponentProps<typeof PictureView>>;

const ProblemMarks = lazy(() => import('./ProblemMarks'));
const Transport = lazy(() => import('./frames/Transport'));
const BrushLayer = lazy(() => import('./frames/BrushLayer'));
const FieldOptions = lazy(() => import('./FieldOptions'));

/** An example with one condition all round has nothing to label, but a slit would not be seen. */
function isWorthMarking({ mesh, problem, study }: Scenario): boolean {
  // Labels would stand in the way of what moves.
  if (study) return problem.pointSources !== undefined;
  return (
    isOwn(mesh) ||
    domainOf(mesh) === 'slit-square' ||
    [problem.boundary, problem.pointSources].some(Boolean) ||
    !presetOf(problem)
  );
}

/** A mode at one moment of its swing. The buffers stay, and only stand for other values. */
function swung(picture: Picture, amplitude: number): Picture {
  if (amplitude === 1 || !['u0', 'lifted'].includes(picture.subject)) return picture;
  const { origin, unit } = picture.stored;
  return { ...picture, stored: { origin: amplitude * origin, unit: amplitude * unit } };
}

function dabAt({ point }: { point: number[] }): void {
  void import('./frames/brush').then(({ dab }) => dab(point));
}

function LivePicture({ marks, ...extras }: PictureExtras): ReactNode {
  const view = usePage((page) => page.view);
  const scenario = usePage((page) => page.scenario);
  const shown = useResults((results) => results.shown);
  const id = shown?.id;
  const probe = useMemo(
    () =>
      id === undefined
        ? undefined
        : (cell: number, point: number[]) => pictureWorker.run('probeAt', { id, cell, point }),
    [id],
  );
  const amplitude = usePlayer((player) => player.amplitude);
  const picture = useMemo(() => shown && swung(shown.picture, amplitude), [shown, amplitude]);
  const stale = shown !== undefined && shown.scenario !== scenario;
  const [picked, setPicked] = useState<{ id: number; cell: number }>();
  // A tap reads values, and before a class or in a lesson a stray click must not leave the page: there a button asks.
  const [isAtHome, hasFewControls] = [usePage((page) => page.place === 'playground'), useFewControls()];
  const opensAtOnce = isAtHome && !hasFewControls;
  // The mesh editor has its own use for a click on the boundary.
  const isBrushing = usePlayer((player) => player.isBrushing) && !extras.overlay && scenario.study?.kind !== 'modes';
  const showsSides = isAtHome && !extras.overlay && !isBrushing;
  const isSideOpen = useOpenSide((open) => open !== null);
  const isMarked = showsSides && (isSideOpen || isWorthMarking(scenario));
  const pick = ({ owner: cell }: { owner: number }, isTouch: boolean): void => {
    if (id !== undefined) (opensAtOnce && !isTouch ? openCell : setPicked)({ id, cell });
  };
  return (
    <>
      <PictureView
        ref={stagePicture}
        onPickFace={showsSides ? openSideAt : undefined}
        onPickCell={pick}
        marks={(projection) => (
          <>
            <Suspense>
              {isMarked && shown && dimensionOf(scenario) === shown.picture.dimension && (
                <ProblemMarks projection={projection} />
              )}
            </Suspense>
            <Suspense>{isBrushing && <BrushLayer projection={projection} />}</Suspense>
            {marks?.(projection)}
          </>
        )}
        clickHint={opensAtOnce ? 'Click to open it in the Element view' : undefined}
        picture={picture}
        view={view}
        onViewChange={setView}
        stale={stale}
        probe={probe}
        {...extras}
        {...(isBrushing && { onPickCell: dabAt, probe: undefined })}
        {...(isSideOpen && { onPickCell: closeSide, clickHint: undefined })}
      />
      {picked && picked.id === id && !stale && (
        <button className="button open-cell" onClick={() => openCell(picked)}>
          Open cell {picked.cell} in the Element view
        </button>
      )}
    </>
  );
}

function LiveControls({ alwaysFlat }: { alwaysFlat?: boolean }): ReactNode {
  const view = usePage((page) => page.view);
  const picture = useResults((results) => results.shown?.picture);
  const offersAll = usePage(({ place, explore }) => place === 'playground' && explore.tool === 'measure');
  // Once there it stays, so that a field which is emptied keeps the focus.
  const [isWanted, setWanted] = useState(false);
  if (!isWanted && (offersAll || view.formula || view.isolines || view.colours || view.range || view.unlabelled))
    setWanted(true);
  return (
    <>
      <PictureControls picture={picture} view={view} alwaysFlat={alwaysFlat} onChange={setView} />
      <Suspense>{isWanted && <FieldOptions offersAll={offersAll} />}</Suspense>
    </>
  );
}

/** The page's scenario, solved: its scheme, its picture and the picture's controls. Any props go to the picture. */
export function Stage(extras: PictureExtras): ReactNode {
  const status = useResults((results) => results.status);
  const method = usePage((page) => page.scenario.method);
  const hasFrames = usePage((page) => page.scenario.study !== undefined);
  return (
    <div className="stage" data-status={status}>
      <ErrorBoundary name="The scheme" resetKey={method}>
        <SchemeHeading />
      </ErrorBoundary>
      <div className="stage-picture">
        <div aria-busy={status === 'solving' || status === 'measuring'}>
          <ErrorBoundary name="The picture" resetKey={method}>
            <LivePicture {...extras} />
          </ErrorBoundary>
        </div>
        <StageStatus />
      </div>
      <Suspense>{hasFrames && <Transport />}</Suspense>
      <Findings />
      <div className="stage-tools">
        <ErrorBoundary name="The picture’s controls" resetKey={method}>
          <LiveControls alwaysFlat={extras.alwaysFlat} />
        </ErrorBoundary>
      </div>
    </div>
  );
}
