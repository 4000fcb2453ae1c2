// The convergence study: the page's scenario on a sequence of meshes, each twice as fine as the one before.
import { dequal } from 'dequal/lite';
import { create } from 'zustand';
import { faultOf, type Fault } from '../../engine/fault';
import { errorKeys } from '../../engine/methods/definition';
import { dimensionOf } from '../../engine/scenario/parse';
import type { MeasureSpec, Scenario } from '../../engine/spec';
import { atLevel, isRoundOff } from '../../engine/studies/convergence';
import { fitTrend } from '../../engine/studies/trend';
import type { Progress } from '../../engine/task';
import type { LevelReport } from '../../workers/study';
import { studyWorker } from '../jobs/client';
import { LatestRunner } from '../jobs/latest-runner';
import { usePage } from '../state/page';
import { useResults } from '../state/results';

/** Unasked, a study starts no level that it expects to take longer, unless it has too few to show a rate. */
const BUDGET_SECONDS = 1.5;
const BUDGET_FOR_A_RATE = 10;
const MOST_LEVELS_UNASKED = 5;

export interface Level extends LevelReport {
  n: number;
}

interface Study {
  /** What the levels were computed for, at the coarsest of them. */
  scenario?: Scenario;
  levels: Level[];
  /** While "waiting", the levels may be those of an earlier scenario. */
  status: 'waiting' | 'running' | 'done';
  progress?: Progress;
  fault?: Fault;
}

export const useStudy = create<Study>(() => ({ levels: [], status: 'waiting' }));
const runner = new LatestRunner(0);
/** The last few, so that Undo gives back the finer levels that were asked for. */
let earlier: Study[] = [];
const REMEMBERED = 4;

export function coarsest(scenario: Scenario): number {
  const { mesh } = scenario;
  if (!('family' in mesh)) return 1;
  // A coarser mesh may not have that many modes.
  const forMode = scenario.study?.kind === 'modes' ? ((scenario.study.mode ?? 1) > 4 ? 4 : 2) : 1;
  const usual = (dimensionOf(scenario) === 2 ? 2 : 1) * forMode;
  if (typeof mesh.domain !== 'object') return usual;
  // Coarser meshes keep one cell across a box's short side, or the same polygon for a circle, and show no rate.
  return 'box' in mesh.domain ? 2 * usual : 8;
}

/** The measures that are one number each. */
export function followedMeasures({ measure = [] }: Scenario): MeasureSpec[] {
  return measure.filter(({ line }) => !line);
}

/** Of modes, only the chosen one and those below it are needed. */
function studied(scenario: Scenario): Scenario {
  const { study } = scenario;
  return study?.kind === 'modes' ? { ...scenario, study: { ...study, count: study.mode ?? 1 } } : scenario;
}

/** Whether two scenarios differ at most in how fine their meshes are. Parts are compared by identity where large. */
function sameStudy(a: Scenario, b: Scenario): boolean {
  const [one, other] = [atLevel(a, 1), atLevel(b, 1)];
  const sameMesh = Object.entries({ ...one.mesh, ...other.mesh }).every(
    ([key]) => Reflect.get(one.mesh, key) === Reflect.get(other.mesh, key),
  );
  const rest = (scenario: Scenario): unknown => ({ ...scenario, mesh: null, measure: followedMeasures(scenario) });
  return sameMesh && dequal(rest(one), rest(other));
}

export function isWorthGoingOn(levels: Level[]): boolean {
  const last = levels.at(-1);
  if (!last) return true;
  // Only the part of the time that grew from the level before will grow again.
  const growth = Math.max(0, last.seconds.total - (levels.at(-2)?.seconds.total ?? 0));
  const expected = last.seconds.total + growth * 2 ** last.mesh.dimension;
  const lacksLimit = (_: unknown, i: number): boolean =>
    !fitTrend(
      levels.map(({ h, numbers }) => ({ h, value: numbers[i].value ?? 0 })),
      last.numbers[i].noise,
    );
  // The coarsest mesh is often too rough for a measure to show its rate.
  if (levels.length < 3 || (levels.length === 3 && last.numbers.some(lacksLimit))) return expected < BUDGET_FOR_A_RATE;
  const measured = errorKeys.filter((key) => key in last.errors);
  const isSpent = measured.length > 0 && measured.every((key) => isRoundOff(last, key));
  return levels.length < MOST_LEVELS_UNASKED && expected < BUDGET_SECONDS && !isSpent;
}

/** Goes on from the levels that are known, to at least `atLeast` of them. */
function runStudy(atLeast: number = 0): void {
  const scenario = studied(usePage.getState().scenario);
  runner.request(async (signal) => {
    earlier = [useStudy.getState(), ...earlier]
      .filter(
        (study, i, all) =>
          study.scenario &&
          all.findIndex((other) => other.scenario && sameStudy(other.scenario, study.scenario!)) === i,
      )
      .slice(0, REMEMBERED);
    let levels = earlier.find((study) => sameStudy(study.scenario!, scenario))?.levels ?? [];
    let fault: Fault | undefined;
    useStudy.setState(
      levels.length > 0 ? { scenario, levels, status: 'running', fault } : { status: 'waiting', fault },
    );
    while (!fault && (levels.length < atLeast || isWorthGoingOn(levels))) {
      const n = coarsest(scenario) * 2 ** levels.length;
      const onProgress = ({ stage, fraction }: Progress): void =>
        useStudy.setState({ progress: { stage: `n = ${n}: ${stage.toLowerCase()}`, fraction } });
      try {
        levels = [
          ...levels,
          { ...(await studyWorker.run('solveLevel', atLevel(scenario, n), { signal, onProgress })), n },
        ];
        useStudy.setState({ scenario, levels, status: 'running', progress: undefined });
      } catch (error) {
        signal.throwIfAborted();
        // Its remedies would change the picture's mesh, which is not at fault.
        const { kind, message } = faultOf(error);
        fault = { kind, field: '', message: `The study stopped at n = ${n}. ${message}` };
      }
    }
    useStudy.setState({ scenario, levels, fault, status: 'done', progress: undefined });
  });
}

export function addFinerLevel(): void {
  runStudy(useStudy.getState().levels.length + 1);
}

export function stopStudy(): void {
  runner.cancel();
  useStudy.setState(({ status }) => ({ status: status === 'running' ? 'done' : status, progress: undefined }));
}

/** The study gives way whenever the picture is being computed, and resumes after it. Returns how to end that. */
export function followResults(): () => void {
  const follow = (): void => {
    if (useResults.getState().status === 'solved') return runStudy();
    runner.cancel();
    const { scenario } = useStudy.getState();
    const stillHolds = scenario && sameStudy(scenario, studied(usePage.getState().scenario));
    useStudy.setState({ status: stillHolds ? 'done' : 'waiting', progress: undefined, fault: undefined });
  };
  follow();
  const unsubscribe = useResults.subscribe((now, before) => now.status !== before.status && follow());
  // Measures change without a solve, and so without a change of status.
  const unsubscribePage = usePage.subscribe(
    ({ scenario }, before) => !dequal(followedMeasures(scenario), followedMeasures(before.scenario)) && follow(),
  );
  return () => {
    unsubscribe();
    unsubscribePage();
    runner.cancel();
  };
}
