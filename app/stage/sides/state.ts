// The side whose condition is being set on the picture.
import { useMemo, useState } from 'react';
import { create } from 'zustand';
import { faultOf } from '../../../engine/fault';
import type { SidePart, Sides } from '../../../engine/picture/sides';
import { dimensionOf } from '../../../engine/scenario/parse';
import type { ProblemSpec, Scenario } from '../../../engine/spec';
import { pictureWorker } from '../../jobs/client';
import { useJob } from '../../jobs/use-job';
import { chooseScenario } from '../../scenario/choose';
import { conditionAt, withCondition, withOwnData, type Condition } from '../../scenario/conditions';
import { tell } from '../../state/messages';
import { showFlat, usePage } from '../../state/page';
import { useResults } from '../../state/results';

interface OpenSide {
  side: SidePart;
  condition: Condition;
  /** The problem that the condition was read from or written to. */
  problem: ProblemSpec;
}

export const useOpenSide = create<OpenSide | null>(() => null);

export function closeSide(): void {
  useOpenSide.setState(null, true);
}

// Undo, or a change in the panels, would leave the box with a condition that no longer holds.
usePage.subscribe(({ scenario, explore, place }, before) => {
  const open = useOpenSide.getState();
  const hasMoved = scenario.mesh !== before.scenario.mesh || explore.tool !== before.explore.tool;
  if (open && (hasMoved || place !== before.place || scenario.problem !== open.problem)) closeSide();
});

/** `solved` is the scenario that the side was found in, which the page may have left behind. */
export function openSide(side: SidePart, solved: Scenario): void {
  const { mesh, problem } = usePage.getState().scenario;
  if (mesh !== solved.mesh) return;
  const newer =
    problem === solved.problem ? -1 : (problem.boundary ?? []).findLastIndex((it) => it.where === side.where);
  const condition = newer < 0 ? conditionAt(solved.problem, side.entry) : conditionAt(problem, newer);
  useOpenSide.setState({ side, condition, problem }, true);
  // A surface hides the far sides of its floor. Measure is flat as it is.
  if (dimensionOf(solved) === 2 && usePage.getState().explore.tool !== 'measure') showFlat();
}

export function openSideAt(face: number): void {
  const { shown } = useResults.getState();
  if (shown?.id === undefined || shown.singular) return;
  pictureWorker.run('pickedSide', { id: shown.id, face }).then(
    (side) => openSide(side, shown.scenario),
    (error: unknown) => tell('picture', { tone: 'fault', text: `That side was not picked. ${faultOf(error).message}` }),
  );
}

export function setCondition(where: string, condition: Condition): void {
  const { scenario } = usePage.getState();
  const changed = withCondition(scenario.problem, where, condition);
  const { problem, notes } =
    condition.value === undefined ? { problem: changed, notes: [] } : withOwnData(scenario.problem, changed);
  const open = useOpenSide.getState();
  if (open) useOpenSide.setState({ ...open, problem, ...(open.side.where === where && { condition }) }, true);
  chooseScenario({ ...scenario, problem }, notes);
}

/** The sides of the picture on show, with the scenario that they belong to. */
export function useSides(isWanted: boolean): (Sides & { solved: Scenario }) | undefined {
  const id = useResults(({ shown }) => (shown?.singular ? undefined : shown?.id));
  const input = useMemo(() => (isWanted && id !== undefined ? { id } : null), [isWanted, id]);
  const { value, running } = useJob(pictureWorker, 'shownSides', input);
  const solved = useResults(({ shown }) => shown?.scenario);
  // Until the new answer comes, the old one stays with its own scenario.
  const [kept, keep] = useState<Sides & { solved: Scenario }>();
  if (value && solved && input && !running && (kept?.parts !== value.parts || kept.solved !== solved))
    keep({ ...value, solved });
  return input && kept?.solved.mesh === solved?.mesh ? kept : undefined;
}
