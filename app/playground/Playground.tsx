import { lazy, Suspense, type ReactNode } from 'react';
import { useFewControls } from '../classroom/mode';
import { ConvergencePanel } from '../convergence/ConvergencePanel';
import { RunFacts } from '../convergence/RunFacts';
import { ToolBar } from '../explore/ToolBar';
import { usePage } from '../state/page';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { FaultBar } from './FaultBar';
import { MeshPanel } from './MeshPanel';
import { MethodPanel } from './MethodPanel';
import './playground.css';
import { ProblemPanel } from './ProblemPanel';
import { SolverPanel } from './SolverPanel';
import { Stage } from './Stage';

const Explore = lazy(() => import('../explore/Explore'));

export default function Playground(): ReactNode {
  const hasFewControls = useFewControls();
  const tool = usePage((page) => page.explore.tool);
  return (
    <div className={hasFewControls ? 'playground bare' : 'playground'}>
      {!hasFewControls && (
        <aside className="controls" aria-label="Scenario">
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
      <div className="bench" data-tool={tool}>
        {!hasFewControls && <ToolBar />}
        {tool === 'solution' ? (
          <Stage />
        ) : (
          <ErrorBoundary name="This tool" resetKey={tool}>
            <Suspense fallback={<div aria-busy />}>
              <Explore tool={tool} />
            </Suspense>
          </ErrorBoundary>
        )}
      </div>
      {tool === 'solution' && (
        <aside className="numbers" aria-label="Results">
          <ErrorBoundary name="The convergence study">
            <ConvergencePanel />
          </ErrorBoundary>
          <ErrorBoundary name="The figures">
            <RunFacts />
          </ErrorBoundary>
        </aside>
      )}
      <FaultBar />
    </div>
  );
}
