import type { ReactNode } from 'react';
import { ConvergencePanel } from '../convergence/ConvergencePanel';
import { BothSides } from './BothSides';
import { Gallery } from './Gallery';
import './modes.css';

export default function ModePanels(): ReactNode {
  return (
    <>
      <Gallery />
      <BothSides />
      <ConvergencePanel />
    </>
  );
}
