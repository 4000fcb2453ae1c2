import { lazy, Suspense, type ComponentProps, type ComponentType, type ReactNode } from 'react';
import { ConvergencePanel } from '../convergence/ConvergencePanel';
import { RunFacts } from '../convergence/RunFacts';
import { ToolBar } from '../explore/ToolBar';
import { MethodPanel } from '../scenario/MethodPanel';
import { Stage } from '../stage/Stage';
import type { ExploreOptions } from '../state/explore';
import { usePage } from '../state/page';
import { useFewControls } from '../state/presentation';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { FaultBar } from './FaultBar';
import { MeshPanel } from './MeshPanel';
import './playground.css';
import { ProblemPanel } from './ProblemPanel';
import { SolverPanel } from './SolverPanel';

const Explore = lazy(() => import('../explore/Explore'));
const TimePanels = lazy(() => import('../time/TimePanels'));
const ModePanels = lazy(() => import('../modes/ModePanels'));

/** The tools that have a picture and, beside it, a panel of their own. */
const PANELLED: Partial<
  Record<ExploreOptions['tool'], { title: string; Picture: ComponentType; Panel: ComponentType }>
> = {
  measure: {
    title: 'Measuring',
    Picture: lazy(() => import('../measure/MeasureStage')),
    Panel: lazy(() => import('../measure/MeasurePanel')),
  },
  edit: {
    title: 'Editing',
    Picture: lazy(() => import('../editor/EditStage')),
    Panel: lazy(() => import('../editor/EditPanel')),
  },
  adapt: {
    title: 'Adaptation',
    Picture: lazy(() => import('../adapt/AdaptStage')),
    Panel: lazy(() => import('../adapt/AdaptPanel')),
  },
};

function Tool({ tool }: Pick<ExploreOptions, 'tool'>): ReactNode {
  if (tool === 'solution') return <Stage />;
  const Picture = PANELLED[tool]?.Picture;
  return (
    <ErrorBoundary name="This tool" resetKey={tool}>
      <Suspense fallback={<div aria-busy />}>
        {Picture ? <Picture /> : <Explore tool={tool as ComponentProps<typeof Explore>['tool']} />}
      </Suspense>
    </ErrorBoundary>
  );
}

function StudyPanels(): ReactNode {
  const study = usePage((page) => page.scenario.study);
  if (!study) return <ConvergencePanel />;
  return (
    <Suspense fallback={<div aria-busy />}>
      {study.kind === 'modes' ? <ModePanels /> : <TimePanels study={study} />}
    </Suspense>
  );
}

export default function Playground(): ReactNode {
  const hasFewControls = useFewControls();
  const tool = usePage((page) => page.explore.tool);
  const panelled = PANELLED[tool];
  return (
    <div className={hasFewControls ? 'playground bare' : 'playground'}>
      {!hasFewControls && (
        <aside className="side-panel controls" aria-label="Scenario">
          <ErrorBoundary name="The method">
            <MethodPanel />
          </ErrorBoundary>
          <ErrorBoundary name="The mesh">
            <MeshPanel />
          </ErrorBoundary>
          <ErrorBoundary name="The problem">
            <ProblemPanel />
            <SolverPanel />
          </ErrorBoundary>
        </aside>
      )}
      <div className={tool === 'solution' || panelled ? 'bench' : 'bench wide'} data-tool={tool}>
        {!hasFewControls && <ToolBar />}
        <Tool tool={tool} />
      </div>
      {tool === 'solution' && (
        <aside className="numbers" aria-label="Results">
          <ErrorBoundary name="The convergence study">
            <StudyPanels />
          </ErrorBoundary>
          <ErrorBoundary name="The figures">
            <RunFacts />
          </ErrorBoundary>
        </aside>
      )}
      {panelled && (
        <aside className="numbers tool-panel" aria-label={panelled.title}>
          <ErrorBoundary name="This tool’s controls" resetKey={tool}>
            <Suspense fallback={<div aria-busy />}>
              <panelled.Panel />
            </Suspense>
          </ErrorBoundary>
        </aside>
      )}
      <FaultBar />
    </div>
  );
}
