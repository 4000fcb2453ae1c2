// The figure beside a step: parts of the Playground and of the Element view, on the page's own state.
import { lazy, Suspense, type ReactNode } from 'react';
import { ConvergencePanel } from '../convergence/ConvergencePanel';
import { N_STOPS } from '../scenario/edits';
import { MethodPanel } from '../scenario/MethodPanel';
import { Stage } from '../stage/Stage';
import { changePart, useDimension, usePage } from '../state/page';
import { useFewControls } from '../state/presentation';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { Slider } from '../ui/Slider';
import { resetFigure } from './course';
import { useIsOnShow } from './read/figure-state';
import './figure.css';
import type { Figure } from './read/figure';
import { takeFigureTo } from './visit';

const Element = lazy(() => import('../element/Element'));
const Explore = lazy(() => import('../explore/Explore'));
const EditStage = lazy(() => import('../editor/EditStage'));
const EditPanel = lazy(() => import('../editor/EditPanel'));
const AdaptStage = lazy(() => import('../adapt/AdaptStage'));
const AdaptPanel = lazy(() => import('../adapt/AdaptPanel'));

function Pair({ picture, panel }: { picture: ReactNode; panel: ReactNode }): ReactNode {
  return (
    <>
      {picture}
      {panel && <div className="beside">{panel}</div>}
    </>
  );
}

function Bench({ hasStudy }: { hasStudy: boolean }): ReactNode {
  const tool = usePage((page) => page.explore.tool);
  if (tool === 'edit') return <Pair picture={<EditStage />} panel={<EditPanel />} />;
  if (tool === 'adapt') return <Pair picture={<AdaptStage />} panel={<AdaptPanel />} />;
  if (tool === 'solution' || tool === 'measure')
    return <Pair picture={<Stage />} panel={hasStudy && <ConvergencePanel />} />;
  return <Explore tool={tool} />;
}

function FigureControls(): ReactNode {
  const { mesh, adapt } = usePage((page) => page.scenario);
  const stops = N_STOPS[useDimension()];
  return (
    <div className="lesson-controls">
      <MethodPanel />
      {'family' in mesh && !adapt && (
        <Slider
          title="Cells along a unit length"
          symbol="n"
          stops={stops}
          value={mesh.n}
          onChange={(n) => changePart('mesh', { n })}
        />
      )}
    </div>
  );
}

export function LiveFigure({ figure: { show, page } }: { figure: Figure }): ReactNode {
  const isOfCell = show === 'element' || show === 'cell' || show === 'function';
  const isUntouched = useIsOnShow(page);
  const hasFewControls = useFewControls();
  return (
    <section className="lesson-figure" data-show={show} aria-label="Figure">
      <div className="figure-body">
        <ErrorBoundary name="The figure" resetKey={page}>
          <Suspense fallback={<div aria-busy />}>
            {isOfCell ? <Element /> : <Bench hasStudy={show === 'convergence'} />}
          </Suspense>
        </ErrorBoundary>
      </div>
      {!hasFewControls && (
        <footer>
          {!isOfCell && (
            <ErrorBoundary name="The controls" resetKey={page}>
              <FigureControls />
            </ErrorBoundary>
          )}
          <div className="figure-actions">
            <button className="button quiet" aria-disabled={isUntouched} onClick={resetFigure}>
              Reset the figure
            </button>
            <button className="button quiet" onClick={() => takeFigureTo(isOfCell ? 'element' : 'playground')}>
              Open in {isOfCell ? 'Element' : 'Playground'}
            </button>
          </div>
        </footer>
      )}
    </section>
  );
}
