import type { ReactNode } from 'react';
import type { TimeStudy } from '../../engine/spec';
import { ConvergencePanel } from '../convergence/ConvergencePanel';
import { CurvesPanel } from './CurvesPanel';
import { StepPanel } from './StepPanel';
import './time.css';

export default function TimePanels({ study }: { study: TimeStudy }): ReactNode {
  return (
    <>
      <CurvesPanel study={study} />
      <ConvergencePanel title="In h, at the end" />
      <StepPanel />
    </>
  );
}
