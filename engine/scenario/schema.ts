import * as z from 'zod/mini';
import { equations } from '../equations';
import { isScalar, type Equation } from '../equations/definition';
import { MAX_WARP } from '../mesh/limits';
import { methods } from '../methods';
import type { Scenario } from '../spec';
import { MAX_STROKES } from './limits';

const LONGEST_LIST = 100;

const number = z.number('must be a number');
const text = z.string('must be text');
const whole = (min: number, max: number = Number.MAX_SAFE_INTEGER): z.ZodMiniNumber<number> =>
  z
    .int('must be a whole number')
    .check(z.minimum(min, `must be at least ${min}`), z.maximum(max, `must be at most ${max}`));
const oneOf = <const T extends string>(...values: T[]): z.ZodMiniEnum<{ [K in T]: K }> =>
  z.enum(values, `must be one of ${values.map((value) => `"${value}"`).join(', ')}`);
const record = <Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has no field “${issue.keys[0]}”; its fields are ${Object.keys(shape).join(', ')}`
        : 'must be an object',
  });
const list = <T extends z.ZodMiniType>(item: T): z.ZodMiniArray<T> =>
  z.array(item, 'must be a list').check(z.maxLength(LONGEST_LIST, `may have ${LONGEST_LIST} entries at most`));

function isNested(value: unknown, depth: number): boolean {
  return depth === 0 ? typeof value === 'number' : Array.isArray(value) && value.every((x) => isNested(x, depth - 1));
}

/** Meshes are large, so their arrays are checked in place rather than copied entry by entry. */
const numbers = <T>(depths: number[], message: string): z.ZodMiniCustom<T, T> =>
  z.custom<T>((value) => depths.some((depth) => isNested(value, depth)), message);

const formula = z.pipe(z.union([z.string(), z.number()], 'must be a formula, as text'), z.transform(String));
const refine = z.optional(whole(0, 20));
const warp = z.optional(number.check(z.gt(0, 'must be above 0'), z.lte(MAX_WARP, `must be at most ${MAX_WARP}`)));
const flag = z.optional(z.boolean('must be true or false'));

const corners = numbers<number[][]>([2], 'must be a list of points, each a list of numbers');
const ring = z.union(
  [corners, record({ centre: list(number), radius: number })],
  'must be a list of corners, or a circle with "centre" and "radius"',
);
const domain = z.union(
  [
    z.enum(['square', 'l-shape', 'centred-square', 'slit-square', 'cube']),
    record({ box: corners }),
    record({ outline: ring, holes: z.optional(list(ring)) }),
  ],
  'must be "square", "l-shape", "centred-square", "slit-square", "cube", { "box": [low, high] } ' +
    'or { "outline", "holes" }, where an ' +
    'outline or a hole is a list of corners or { "centre", "radius" }',
);

export const familyMeshSchema = record({
  family: text,
  n: whole(1),
  domain: z.optional(domain),
  seed: z.optional(whole(0, 2 ** 32 - 1)),
});

export const inlineMeshSchema = record({
  points: corners,
  cells: numbers<number[][] | number[][][]>(
    [2, 3],
    'must be a list of polygons, each a list of point numbers, or of polyhedra, each a list of polygons',
  ),
  boundaries: z.optional(
    z.array(
      record({ name: text, faces: numbers<number[][]>([2], 'must be lists of point numbers') }),
      'must be a list',
    ),
  ),
  regions: z.optional(
    z.array(record({ name: text, cells: numbers<number[]>([1], 'must be a list of cell numbers') }), 'must be a list'),
  ),
  refine,
  weld: flag,
  warp,
});

export const fileMeshSchema = record({ file: text, refine, weld: flag, warp });

const SHAPES = {
  scalar: formula,
  vector: list(formula),
  tensor: z.union([formula, list(list(formula))], 'must be a formula, or a square array of formulas'),
};

function problemSchema(equation: Equation): z.ZodMiniType {
  const ofUnknown = z.optional(isScalar(equation) ? formula : list(formula));
  const data = Object.entries(equation.data).map(([name, { shape }]) => [name, z.optional(SHAPES[shape])]);
  const ofRegion = {
    exact: ofUnknown,
    ...Object.fromEntries(data),
    source: ofUnknown,
    capacity: z.optional(formula),
    initial: ofUnknown,
    initialRate: ofUnknown,
  };
  const type = oneOf('dirichlet', 'neumann', 'robin');
  return record({
    ...ofRegion,
    dirichlet: ofUnknown,
    boundary: z.optional(list(record({ where: formula, type, value: ofUnknown, coefficient: z.optional(formula) }))),
    regions: z.optional(list(record({ where: formula, ...ofRegion }))),
    parameters: z.optional(z.record(z.string(), number, 'must be an object of names and numbers')),
    ...(isScalar(equation) && { pointSources: z.optional(list(record({ at: list(number), strength: number }))) }),
    equation: z.optional(text),
  });
}

/** It takes every method's parameters, since one that a method has no use for is only warned of. */
function methodSchema(): z.ZodMiniType {
  const numberOrAuto = z.union([z.number(), z.literal('auto')], 'must be a number or "auto"');
  const parameters = methods.flatMap((method) => method.parameters);
  const mayBeAuto = new Set(parameters.filter((parameter) => parameter.default === 'auto').map(({ name }) => name));
  const own = parameters.map(({ name }) => [name, z.optional(mayBeAuto.has(name) ? numberOrAuto : number)]);
  return record({ name: text, ...Object.fromEntries(own), upwind: flag, weighted: flag });
}

export const measureSchema = record({
  name: text,
  at: z.optional(list(number)),
  line: z.optional(list(list(number))),
  points: z.optional(whole(2, 10_000)),
  ...Object.fromEntries(
    ['of', 'integral', 'region', 'boundary', 'flux', 'max', 'min'].map((key) => [key, z.optional(formula)]),
  ),
});

const stroke = record({
  time: number,
  at: list(number),
  radius: number.check(z.gt(0, 'must be above 0')),
  amount: number,
});
const inTime = {
  end: number,
  steps: whole(1),
  strokes: z.optional(
    z.array(stroke, 'must be a list').check(z.maxLength(MAX_STROKES, `may have ${MAX_STROKES} entries at most`)),
  ),
};
const study = z.discriminatedUnion(
  'kind',
  [
    record({ kind: z.literal('heat'), ...inTime, stepper: z.optional(oneOf('tr-bdf2', 'euler', 'crank-nicolson')) }),
    record({ kind: z.literal('wave'), ...inTime }),
    record({ kind: z.literal('modes'), count: whole(1), mode: z.optional(whole(1)) }),
  ],
  'must be one of "heat", "wave", "modes"',
);

type Fields = Omit<Scenario, 'mesh'> & { mesh: object };

/** The mesh is left for the schema of its own form, whose messages are more precise than a union's. */
function buildScenarioSchema(equation: Equation): z.ZodMiniType<Fields> {
  return record({
    version: z._default(z.literal(1, 'must be the number 1'), 1),
    mesh: z.looseObject({}, 'must be an object'),
    problem: problemSchema(equation),
    method: methodSchema(),
    measure: z.optional(list(measureSchema)),
    study: z.optional(study),
    solver: z.optional(oneOf('auto', 'direct', 'iterative')),
    adapt: z.optional(
      record({
        unknowns: whole(1),
        fraction: z.optional(number.check(z.gt(0, 'must be above 0'), z.lte(1, 'must be at most 1'))),
      }),
    ),
    quadrature: z.optional(
      record({
        face: z.optional(whole(1, 20)),
        cell: z.optional(oneOf('centroid')),
        load: z.optional(oneOf('vertices')),
      }),
    ),
  }) as z.ZodMiniType<Fields>;
}

const built = new Map(
  equations.map((equation) => [equation, { methodCount: methods.length, schema: buildScenarioSchema(equation) }]),
);

/** Built again only if the lists of equations or methods have grown. */
export function scenarioSchema(equation: Equation): z.ZodMiniType<Fields> {
  if (built.get(equation)?.methodCount !== methods.length)
    built.set(equation, { methodCount: methods.length, schema: buildScenarioSchema(equation) });
  return built.get(equation)!.schema;
}
