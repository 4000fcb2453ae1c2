// Changes from one kind of study to another.
import { dequal } from 'dequal/lite';
import { constantValue, parseFormula, usesTime } from '../../engine/formula';
import { dimensionOf } from '../../engine/scenario/parse';
import type { StudyPreset } from '../../engine/scenario/study-presets';
import type { ProblemSpec, Scenario, StudySpec, TimeStudy } from '../../engine/spec';
import { changeExplore, changeScenario, patched, setView, showFlat, usePage } from '../state/page';
import { prefersStillness, usePlayer } from '../state/player';
import { useResults } from '../state/results';
import { chooseScenario } from './choose';
import { isOwn, presetOf } from './edits';

export type StudyKind = StudySpec['kind'] | 'steady';

const STEPS = { heat: 100, wave: 300 };
/** On coarser meshes the stabilizer's own modes lie among the lowest. */
const LEAST_N = { 2: 12, 3: 6 };
/** What sets a steady example's exact solution in motion. For the sine hill, the wave then needs no source. */
const MOTIONS = { heat: 'exp(-3*t)', wave: 'cos(sqrt(2)*pi*t)' };

/** The steady example that each problem in motion was made from. */
const stills = new WeakMap<ProblemSpec, ProblemSpec>();

function inMotion(problem: ProblemSpec, kind: TimeStudy['kind']): ProblemSpec {
  if (!presetOf(problem) || !problem.exact || problem.source) return problem;
  const moved = (exact?: string): string | undefined =>
    exact && `${MOTIONS[kind]}*${/^(\w+\([^()]*\)\*?)+$/.test(exact) ? exact : `(${exact})`}`;
  const regions = problem.regions?.map((region) => patched(region, { exact: moved(region.exact) }));
  const next = patched(problem, { exact: moved(problem.exact), regions });
  stills.set(next, problem);
  return next;
}

function hasTime(part: unknown, parameters: ProblemSpec['parameters']): boolean {
  if (typeof part === 'string') return usesTime(part, parameters);
  const entries = Object.entries(part ?? {}).filter(([key]) => !['where', 'type', 'equation'].includes(key));
  return entries.some(([, own]) => hasTime(own, parameters));
}

/** About the time that heat takes to spread, or a wave to cross the domain twice. */
function endFor(scenario: Scenario, kind: TimeStudy['kind']): number {
  const { diffusion = '1', capacity = '1', parameters } = scenario.problem;
  const [A, m] = [[diffusion].flat(2)[0], capacity].map((text) => {
    try {
      return Math.abs(
        constantValue(parseFormula(text, { field: '', dimension: dimensionOf(scenario), parameters })) || 1,
      );
    } catch {
      return 1;
    }
  });
  const size = useResults.getState().shown?.picture.frame.size ?? 1;
  return Number((kind === 'heat' ? (0.2 * m * size ** 2) / A : 2 * size * Math.sqrt(m / A)).toPrecision(1));
}

/** Outside a study in time, t becomes a parameter, so that the formulas keep a meaning. */
function withStudyKind(scenario: Scenario, kind: StudyKind): { scenario: Scenario; notes: string[] } {
  const before = scenario.study;
  const still = stills.get(scenario.problem) ?? scenario.problem;
  if (kind === 'steady' || kind === 'modes') {
    const study = kind === 'modes' ? { kind, count: 9 } : undefined;
    if (!hasTime(still, still.parameters)) return { scenario: patched(scenario, { study, problem: still }), notes: [] };
    const t = before && before.kind !== 'modes' ? before.end : 0;
    const problem = { ...still, parameters: { ...still.parameters, t } };
    return { scenario: patched(scenario, { study, problem }), notes: [`The time t is now a parameter, set to ${t}.`] };
  }
  const { t, ...others } = still.parameters ?? {};
  const timed = t === undefined ? still : patched(still, { parameters: dequal(others, {}) ? undefined : others });
  const problem = inMotion(timed, kind);
  const study = { kind, end: problem === timed ? endFor(scenario, kind) : 1, steps: STEPS[kind] };
  const notes = [
    t !== undefined && 'The parameter t is now the time.',
    scenario.adapt && 'The mesh is no longer adapted.',
  ];
  return {
    scenario: patched(scenario, { study, problem, adapt: undefined }),
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

function startPlaying(study?: StudySpec): void {
  const isPlaying = study !== undefined && study.kind !== 'modes' && !prefersStillness();
  usePlayer.setState({ time: 0, isPlaying, isBrushing: false });
}

export function chooseStudyKind(kind: StudyKind): void {
  const before = usePage.getState().scenario;
  if (kind === (before.study?.kind ?? 'steady')) return;
  const { scenario, notes } = withStudyKind(before, kind);
  const { mesh } = scenario;
  const n = kind === 'modes' && !scenario.adapt ? LEAST_N[dimensionOf(scenario)] : 0;
  chooseScenario('family' in mesh && mesh.n < n ? { ...scenario, mesh: { ...mesh, n } } : scenario, notes, [], []);
  startPlaying(scenario.study);
}

export function withStudyPreset(scenario: Scenario, preset: StudyPreset): Scenario {
  const { problem, study, measure, takesAnyDomain } = preset;
  const is2D = dimensionOf(scenario) === 2;
  const mesh = takesAnyDomain && is2D && isOwn(scenario.mesh) ? scenario.mesh : preset.mesh;
  return patched(scenario, {
    mesh,
    problem,
    study,
    measure,
    method: preset.method ?? scenario.method,
    adapt: undefined,
  });
}

export function chooseStudyPreset(preset: StudyPreset): void {
  const scenario = withStudyPreset(usePage.getState().scenario, preset);
  chooseScenario(scenario);
  if (preset.beside) changeExplore({ tool: 'compare', pinned: { ...scenario, mesh: preset.beside } });
  else changeExplore({ tool: 'solution' });
  if (isOwn(preset.mesh) && !preset.takesAnyDomain) showFlat();
  if (preset.range) {
    const [{ view }, [min, max]] = [usePage.getState(), preset.range];
    setView({
      ...view,
      field: 'u0',
      layers: { ...view.layers, ub: false, mesh: false },
      range: { subject: 'u0', min, max },
    });
  }
  startPlaying(preset.study);
}

export function changeStudy(change: Partial<StudySpec>): void {
  changeScenario({ study: patched(usePage.getState().scenario.study!, change) });
}

/** The lowest mode is the default, which keeps a link short. */
export function chooseMode(mode: number): void {
  changeStudy({ mode: mode === 1 ? undefined : mode });
}
