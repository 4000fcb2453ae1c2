// A scenario in words, for headings and captions.
import { GREEK } from '../../engine/formula/names';
import { givenValue, methodNamed } from '../../engine/methods';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Domain, EquationSpec, MeasureSpec, ProblemSpec, Ring, Scenario, StudySpec } from '../../engine/spec';
import { DOMAIN_TITLES } from '../scenario/domains';
import { presetOf } from '../scenario/edits';
import { weightMatters } from '../scenario/scheme-tex';
import { counted } from '../ui/format';

/** A caption must leave room on its page for the table. */
const [LONGEST_FORMULA, LONGEST_LIST] = [120, 600];

export function symbolOf(parameter: string): string {
  return [...GREEK].find(([, name]) => name === parameter)?.[0] ?? parameter;
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function equation(name: string, value: number | string): string {
  return `${symbolOf(name)}\u00a0=\u00a0${cut(String(value), LONGEST_FORMULA)}`;
}

function studyInWords(study: StudySpec): (string | false)[] {
  if (study.kind === 'modes') return ['modes'];
  const stepper =
    study.kind === 'heat' &&
    { euler: 'backward Euler', 'crank-nicolson': 'Crank–Nicolson', 'tr-bdf2': 'TR-BDF2' }[study.stepper ?? 'tr-bdf2'];
  return [`${study.kind} to ${equation('t', study.end)}`, counted(study.steps, 'step'), stepper];
}

/** The method and the mesh in one line, without the method's parameter `except`, or without the mesh's size for "n". */
export function titleOf({ method, mesh, adapt, problem, study }: Scenario, except?: string): string {
  const { title, parameters } = methodNamed(method.name);
  const settings = parameters
    .filter(({ name }) => name !== except)
    .map(({ name, default: usual }) => equation(name, givenValue(method, name) ?? usual));
  const switches = [method.upwind && 'upwind', method.weighted && weightMatters(method, problem) && 'weighted'];
  const cells =
    'family' in mesh
      ? [mesh.family.replaceAll('-', ' '), except !== 'n' && equation('n', mesh.n)]
      : ['your mesh', except !== 'n' && mesh.refine && `refined ${mesh.refine}×`];
  return [[title, ...settings, ...switches], [...cells, adapt && 'adapted'], ...(study ? [studyInWords(study)] : [])]
    .map((words) => words.filter(Boolean).join(', '))
    .join('; ');
}

function tuple(entries: (number | string)[]): string {
  return `(${entries.join(', ')})`;
}

function ringInWords(ring: Ring): string {
  if (!Array.isArray(ring)) return `circle of radius ${ring.radius} about ${tuple(ring.centre)}`;
  return ring.length > 6 ? `polygon with ${ring.length} corners` : `polygon ${ring.map(tuple).join(', ')}`;
}

function domainInWords(domain: Domain): string {
  if (typeof domain === 'string') return DOMAIN_TITLES[domain];
  if ('box' in domain) return `Box from ${domain.box.map(tuple).join(' to ')}`;
  const { outline, holes = [] } = domain;
  const without =
    holes.length > 2 ? counted(holes.length, 'hole') : holes.map((hole) => `the ${ringInWords(hole)}`).join(' and ');
  return `Inside the ${ringInWords(outline)}${without && `, without ${without}`}`;
}

function formulasOf({
  exact,
  diffusion,
  convection,
  reaction,
  source,
  capacity,
  initial,
  initialRate,
}: EquationSpec): string[] {
  const A = Array.isArray(diffusion) ? tuple(diffusion.map(tuple)) : diffusion;
  return Object.entries({
    u: exact,
    A,
    b: convection && tuple(convection),
    c: reaction,
    f: source,
    m: capacity,
    'u(0)': initial,
    '∂u/∂t(0)': initialRate,
  }).flatMap(([name, formula]) => (formula === undefined ? [] : equation(name, formula)));
}

function problemInWords(problem: ProblemSpec, except?: string): string {
  const { boundary = [], regions = [], pointSources = [], parameters = {}, dirichlet } = problem;
  const formulas = [
    ...formulasOf(problem),
    ...regions.map((region) => `in ${region.where}: ${formulasOf(region).join(', ')}`),
    ...pointSources.map(({ at, strength }) => `source ${strength} at ${tuple(at)}`),
    ...boundary.map(({ where, type, value, coefficient = '1' }) => {
      const left = { dirichlet: 'u', neumann: 'A∇u·n', robin: `A∇u·n + (${coefficient})u` }[type];
      return `${value === undefined ? `${left} ${problem.exact ? 'exact' : 'by default'}` : equation(left, value)} on ${where}`;
    }),
    ...(dirichlet === undefined
      ? []
      : [`${equation('u', dirichlet)} on the ${boundary.length > 0 ? 'rest of the ' : ''}boundary`]),
  ].join('; ');
  const numbers = Object.entries(parameters).flatMap(([name, value]) => (name === except ? [] : equation(name, value)));
  // The formulas of some examples fill a page.
  const preset = formulas.length > LONGEST_FORMULA ? presetOf(problem)?.title : undefined;
  return [preset ?? cut(formulas, LONGEST_LIST), cut(numbers.join(', '), LONGEST_LIST)].filter(Boolean).join('; ');
}

/** The domain and the problem, without the problem's parameter `except`. */
export function subjectOf({ mesh, problem }: Scenario, except?: string): string {
  const domain = 'family' in mesh && domainInWords(mesh.domain ?? (dimensionOf({ mesh }) === 2 ? 'square' : 'cube'));
  const data = problemInWords(problem, except);
  return [domain, data && `Problem: ${data}`].flatMap((sentence) => (sentence ? `${sentence}.` : [])).join(' ');
}

/** Method, mesh, domain and problem, without the parameter that a table varies. */
export function settingsOf(scenario: Scenario, except: { method?: string; problem?: string } = {}): string {
  return `${titleOf(scenario, except.method)}. ${subjectOf(scenario, except.problem)}`.trim();
}

export function measureInWords({ at, of = 'u', flux, integral, region, boundary, max, min }: MeasureSpec): string {
  if (at) return `${of} at ${tuple(at)}`;
  if (flux !== undefined) return `the flux through ${flux}`;
  if (integral !== undefined) return `the integral of ${integral} over ${region ?? boundary ?? 'the domain'}`;
  return max === undefined ? `the minimum of ${min}` : `the maximum of ${max}`;
}

/** Says what a table's measures stand for. It starts with a space, unless it is empty. */
export function measuresInWords(shown: { title: string }[], measures: MeasureSpec[] = []): string {
  const each = measures
    .filter(({ name, line }) => !line && shown.some(({ title }) => title === name))
    .map((spec) => `“${spec.name}” is ${measureInWords(spec)}`);
  return each.length > 0 ? ` ${cut(each.join('; '), LONGEST_LIST)}.` : '';
}
