// An equation in TeX, with only the terms that a problem has. The macros \cell, \face, \weak and \exact give colours.
import type { Scheme } from '../methods/definition';
import { withLetter } from '../methods/unknowns';
import type { MethodSpec, ProblemSpec, StudySpec } from '../spec';
import { equationOfProblem } from '.';
import { textOf, type Equation } from './definition';
import type { Coefficient, Operand, Term } from './terms';

/** Whether a datum is this number everywhere, as written. */
function isEverywhere(problem: ProblemSpec, coefficient: Coefficient, number: number): boolean {
  if (typeof coefficient === 'number') return coefficient === number;
  const { datum } = coefficient;
  const own = textOf(problem, datum) ?? equationOfProblem(problem).data[datum].default;
  const texts = [own, ...(problem.regions ?? []).map((region) => textOf(region, datum) ?? [])].flat(2);
  return texts.every((text) => text.trim() === String(number));
}

/** Empty for a factor that is 1, as usual. A vector is followed by a dot. */
function coefficientTeX(problem: ProblemSpec, coefficient: Coefficient): string {
  if (typeof coefficient === 'number') return coefficient === 1 ? '' : `${coefficient}\\,`;
  const { symbol, shape, default: usual } = equationOfProblem(problem).data[coefficient.datum];
  if (shape === 'vector') return `${symbol}\\cdot`;
  return usual === '1' && isEverywhere(problem, coefficient, 1) ? '' : `${symbol}${shape === 'scalar' ? '\\,' : ''}`;
}

function presentTerms(problem: ProblemSpec): Term[] {
  return equationOfProblem(problem).terms.filter(
    ({ kind, coefficient }) => kind !== 'cell' || !isEverywhere(problem, coefficient, 0),
  );
}

export function hasTransport(problem: ProblemSpec): boolean {
  return presentTerms(problem).some((term) => term.kind === 'cell' && term.mayUpwind);
}

/** Whether weighting would change a stabilizer. */
export function hasStabilizerWeight(problem: ProblemSpec): boolean {
  return presentTerms(problem).some(
    ({ kind, coefficient }) => kind === 'stabilizer' && !isEverywhere(problem, coefficient, 1),
  );
}

/** The letter, and where there are several fields the field's as an index. */
function ofField({ fields }: Equation, letter: string, field: string): string {
  return Object.keys(fields).length > 1 ? `${letter}_${field}` : letter;
}

/** A study's term in m, around the function that it acts on. */
function inertiaTeX({ capacity = '1', regions = [] }: ProblemSpec, kind: StudySpec['kind'], u: string): string {
  const m = capacity.trim() === '1' && regions.every((region) => region.capacity === undefined) ? '' : 'm\\,';
  return `${m}${{ heat: '\\partial_t ', wave: '\\partial_t^2 ', modes: '' }[kind]}${u}`;
}

/** The differential equations, one for each field. */
export function strongFormTeX(problem: ProblemSpec, kind?: StudySpec['kind']): string[] {
  const equation = equationOfProblem(problem);
  const operand = ({ field, operator }: Operand): string =>
    `${{ value: '', weakGradient: '\\nabla ', weakDivergence: '\\nabla\\cdot ' }[operator]}\\exact{${field}}`;
  return Object.keys(equation.fields).map((field) => {
    const terms = presentTerms(problem).flatMap((term) => {
      if (term.kind !== 'cell' || term.test.field !== field) return [];
      const { trial, test } = term;
      const factor = coefficientTeX(problem, term.coefficient).replace(/\\,$/, '');
      // Moving the derivative off the test function turns the sign.
      const sign = term.sign > 0 === (test.operator === 'value') ? '+ ' : '-';
      if (test.operator === 'value') return `${sign}${factor}${operand(trial)}`;
      if (test.operator === 'weakDivergence') return `${sign}\\nabla(${factor}${operand(trial)})`;
      const isLaplacian = factor === '' && trial.operator === 'weakGradient';
      return isLaplacian
        ? `${sign}\\Delta \\exact{${trial.field}}`
        : `${sign}\\nabla\\cdot(${factor}${operand(trial)})`;
    });
    const inertia = kind && inertiaTeX(problem, kind, `\\exact{${field}}`);
    const [left, right] =
      kind === 'modes'
        ? [terms, `\\lambda\\,${inertia}`]
        : [inertia ? [inertia, ...terms] : terms, ofField(equation, 'f', field)];
    return `${left.join(' ').replace(/^\+ /, '')} = ${right}`;
  });
}

/** The solution's parts, in their colours. */
export function trialTeX({ unknowns }: Scheme, letter: string): Record<'value' | 'trace' | 'gradient', string> {
  const { value, trace, gradient } = unknowns.trial;
  return {
    value: `\\cell{${withLetter(value, letter)}}`,
    trace: `\\${unknowns.hasFaceValues ? 'face' : 'cell'}{${withLetter(trace, letter)}}`,
    gradient: `\\weak{${withLetter(gradient, letter)}}`,
  };
}

/** The scheme, cut where a line may break. `stabilizerFactor` is the method's own, such as ρ/h. */
export function weakFormTeX(
  problem: ProblemSpec,
  method: MethodSpec,
  scheme: Scheme,
  stabilizerFactor: string,
  kind?: StudySpec['kind'],
): string[] {
  const equation = equationOfProblem(problem);
  const fields = Object.keys(equation.fields);
  const u = (field: string): ReturnType<typeof trialTeX> => trialTeX(scheme, field);
  const v = (field: string, part: 'value' | 'trace' | 'gradient'): string =>
    withLetter(scheme.unknowns.test[part], equation.fields[field].test);
  const applied = ({ operator }: Operand, value: string, gradient: string): string =>
    operator === 'value' ? value : operator === 'weakGradient' ? gradient : gradient.replace(' ', '\\cdot ');
  const onFaces = (trial: string, test: string): string => `\\langle ${trial},\\, ${test}\\rangle_{\\partial T}`;
  const upwind = method.upwind && scheme.unknowns.hasFaceValues;

  const [terms, upwinding]: string[][] = [[], []];
  for (const term of presentTerms(problem)) {
    const { field } = term.trial;
    const { value, trace, gradient } = u(field);
    const coefficient = coefficientTeX(problem, term.coefficient);
    if (term.kind === 'stabilizer') {
      const weight = method.weighted && coefficient ? `\\,\\bar ${coefficient.replace(/\\,$/, '')}_T\\,` : '';
      const gaps = onFaces(`Q_b ${value} - ${trace}`, `Q_b ${v(field, 'value')} - ${v(field, 'trace')}`);
      if (scheme.stabilizer?.weight) terms.push(`{}+ \\sum_T ${stabilizerFactor}${weight}${gaps}`);
      continue;
    }
    const isUpwinded = upwind && term.mayUpwind;
    const trial = isUpwinded ? `\\nabla ${value}` : applied(term.trial, value, gradient);
    const test = applied(term.test, v(term.test.field, 'value'), v(term.test.field, 'gradient'));
    terms.push(`{}${term.sign > 0 ? '+' : '-'} (${coefficient}${trial}, ${test})`);
    if (isUpwinded)
      upwinding.push(
        `{}+ \\sum_T ${onFaces(`${value} - ${trace}`, `b_n^- ${v(field, 'value')} - b_n^+ ${v(field, 'trace')}`)}`,
      );
  }

  const types = new Set(problem.boundary?.map(({ type }) => type));
  const open = [types.has('neumann') && '\\Gamma_N', types.has('robin') && '\\Gamma_R'].filter(Boolean);
  const robin = (types.has('robin') ? fields : []).map(
    (field) => `{}+ \\langle\\alpha\\,${u(field).trace}, ${v(field, 'trace')}\\rangle_{\\Gamma_R}`,
  );
  const sources = fields.map(
    (field, i) => `{}${i === 0 ? '=' : '+'} (${ofField(equation, 'f', field)}, ${v(field, 'value')})`,
  );
  const fluxes = (open.length > 0 ? fields : []).map(
    (field) => `{}+ \\langle ${ofField(equation, 'g', field)}, ${v(field, 'trace')}\\rangle_{${open.join('\\cup')}}`,
  );
  const inertias = kind
    ? fields.map((field) => `(${inertiaTeX(problem, kind, u(field).value)}, ${v(field, 'value')})`)
    : [];
  const left = [...terms, ...upwinding, ...robin];
  const all =
    kind === 'modes'
      ? [...left, ...inertias.map((term, i) => `{}${i === 0 ? '=' : '+'} \\lambda\\,${term}`)]
      : [...inertias.map((term) => `{}+ ${term}`), ...left, ...sources, ...fluxes];
  return all.map((term, i) => (i === 0 ? term.replace(/^\{\}\+ /, '') : term));
}
