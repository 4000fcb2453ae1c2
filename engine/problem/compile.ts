import { equationOfProblem } from '../equations';
import { componentsOf, textOf, type Equation } from '../equations/definition';
import { componentEquation, type ComponentEquation } from '../equations/strong-form';
import type { Term } from '../equations/terms';
import { expand, type ParsedDatum, type WeakForm } from '../equations/weak-form';
import { inputError, type Notice } from '../fault';
import { checkParameterName, constant, product, timeDerivative, type Formula } from '../formula';
import type { Datum } from '../formula/sampler';
import type { Dimension } from '../mesh/mesh';
import type { ProblemSpec, StudySpec } from '../spec';
import type { Condition } from '../system/problem';
import { compileConditions } from './conditions';
import { formulaFindings } from './formula-findings';
import { checkShape, parseComponents, parseEntries } from './parse-data';
import { CAPACITY, homogeneous, parametersAt, timeOrderOf } from './time';

/** A problem's formulas, ready to evaluate. Lists by region start with the problem's own. */
export interface ProblemFormulas {
  spec: ProblemSpec;
  equation: Equation;
  /** By region. */
  forms: WeakForm[];
  /** Other terms in the same fields and data, by region. */
  formsOf(terms: Term[]): WeakForm[];
  /** For each component its equations by region, and its default condition followed by those listed. */
  components: { equations: ComponentEquation[]; conditions: Condition[] }[];
  /** In a study in time, u and ∂u/∂t at the start: for each component, by region. */
  initial: Datum[][][];
  /** The initial data that are given beside an exact solution. */
  givenTwice: { region: number; given: Datum; needed: Datum }[];
  warnings: Notice[];
}

/** A study, at one of its times. */
export interface Moment {
  study?: Pick<StudySpec, 'kind'>;
  time: number;
}

const STEADY: Moment = { time: 0 };

interface Region {
  data: Record<string, ParsedDatum>;
  form: WeakForm;
  equations: ComponentEquation[];
  /** For u and each derivative in time that needs a start, its components. */
  starts: { given?: Datum[]; needed?: Datum[] }[];
}

/** The problem's own formulas, or those of one of its regions, which inherits what it does not give. */
function compileRegion(stated: ProblemSpec, dimension: Dimension, { study, time }: Moment, region?: number): Region {
  const problem = { ...stated, parameters: parametersAt(stated, study, time) };
  const equation = equationOfProblem(problem);
  const own = region === undefined ? {} : problem.regions![region];
  const spec = { ...problem, ...own };
  const fieldOf = (key: string): string =>
    textOf(own, key) === undefined ? `problem.${key}` : `problem.regions.${region}.${key}`;
  const components = componentsOf(equation, dimension);
  const given = (key: string, name: string): ReturnType<typeof parseComponents> =>
    parseComponents(problem, dimension, components.length, textOf(spec, key), fieldOf(key), name);

  const exact = given('exact', 'The exact solution');
  const data: Region['data'] = {};
  for (const [name, definition] of Object.entries({ ...equation.data, ...(study && { capacity: CAPACITY }) })) {
    const usual =
      definition.shape === 'vector' ? Array<string>(dimension).fill(definition.default) : definition.default;
    const [text, field] = [textOf(spec, name) ?? usual, fieldOf(name)];
    checkShape(definition, text, field, dimension);
    data[name] = {
      field,
      entries: parseEntries(problem, dimension, text, field, `The ${definition.title.toLowerCase()}`),
    };
  }
  const sources = given('source', 'The source');
  const noSource = { formula: constant(0), field: fieldOf('source'), name: 'The source' };
  const form = expand(equation, equation.terms, data, dimension);
  const exactRates = (order: number): Datum[] | undefined =>
    exact?.map(({ field }, i) => {
      const context = { field, dimension, parameters: stated.parameters };
      const formula = timeDerivative([textOf(spec, 'exact')].flat(2)[i]!, context, order, time);
      return { formula, field, name: 'The rate of the exact solution' };
    });
  const order = timeOrderOf(study);
  const inertias = order > 0 ? exactRates(order) : undefined;
  const equations = components.map((_, i) => {
    const inertia = inertias && product(data.capacity.entries[0].formula, inertias[i].formula);
    return componentEquation(form, i, dimension, { exact, source: sources?.[i], noSource, inertia });
  });
  const starts = [
    () => ({ given: given('initial', 'The initial value'), needed: exact }),
    () => ({ given: given('initialRate', 'The initial rate'), needed: exactRates(1) }),
  ].slice(0, time === 0 ? order : 0);
  return { data, form, equations, starts: starts.map((start) => start()) };
}

function idleCoefficients({ boundary = [] }: ProblemSpec): Notice[] {
  const message = 'Only a Robin condition has a coefficient, so this one is ignored.';
  return boundary.flatMap(({ type, coefficient }, i) =>
    type !== 'robin' && coefficient !== undefined ? { field: `problem.boundary.${i}.type`, message } : [],
  );
}

/** Needs no mesh, so that a bad formula is refused before any work. */
export function compileProblem(stated: ProblemSpec, dimension: Dimension, moment: Moment = STEADY): ProblemFormulas {
  const spec = moment.study?.kind === 'modes' ? homogeneous(stated) : stated;
  const parameters = parametersAt(spec, moment.study, moment.time);
  for (const name of Object.keys(spec.parameters ?? {})) {
    const objection = checkParameterName(name);
    if (objection) throw inputError('problem.parameters', objection);
  }
  const equation = equationOfProblem(spec);
  const regions = [undefined, ...(spec.regions ?? []).keys()].map((region) =>
    compileRegion(spec, dimension, moment, region),
  );
  const conditions = compileConditions({ ...spec, parameters }, dimension, regions[0].equations.length);
  const withCapacity = { ...equation, data: { ...equation.data, capacity: CAPACITY } };
  const zero = { formula: constant(0), field: 'problem.initial', name: 'The initial value' };
  return {
    spec: stated,
    equation,
    forms: regions.map(({ form }) => form),
    formsOf: (terms) => regions.map(({ data }) => expand(withCapacity, terms, data, dimension)),
    components: conditions.map((own, i) => ({
      equations: regions.map(({ equations }) => equations[i]),
      conditions: own,
    })),
    initial: regions[0].starts.map((_, order) =>
      conditions.map((_own, i) =>
        regions.map(({ starts }) => (starts[order].given ?? starts[order].needed)?.[i] ?? zero),
      ),
    ),
    givenTwice: regions.flatMap(({ starts }, region) =>
      starts.flatMap(({ given, needed }) =>
        given && needed ? given.map((own, i) => ({ region, given: own, needed: needed[i] })) : [],
      ),
    ),
    warnings: moment.time === 0 ? [...formulaFindings(stated, dimension, parameters), ...idleCoefficients(spec)] : [],
  };
}

/** Each component's source, as given or as it follows from the exact solution. */
export function sourcesOf(spec: ProblemSpec, dimension: Dimension, moment: Moment = STEADY): Formula[] {
  return compileRegion(spec, dimension, moment).equations.map(({ data }) => data.source.formula);
}
