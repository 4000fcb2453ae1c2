import * as z from 'zod/mini';
import { inputError } from '../fault';
import { families } from '../mesh/families';
import type { Dimension } from '../mesh/mesh';
import { methodNamed, schemeOf } from '../methods';
import { familyMeshSchema, fileMeshSchema, inlineMeshSchema, scenarioSchema } from './schema';
import type { MeshSpec, MethodSpec, Scenario } from './types';

// Zod would otherwise compile its checks with `Function`, which a content security policy forbids.
z.config({ jitless: true });

function checked<T>(schema: z.ZodMiniType<T>, value: unknown, prefix: string[]): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt field also shows as a missing one; the spelling is the cause.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const field = [...prefix, ...issue.path].join('.');
  const complaint = issue.input === undefined && field ? 'is missing' : issue.message;
  throw inputError(field, `${field || 'The scenario'} ${complaint}.`);
}

function parseMesh(mesh: object): MeshSpec {
  if ('family' in mesh) return checked(familyMeshSchema, mesh, ['mesh']);
  if ('file' in mesh) return checked(fileMeshSchema, mesh, ['mesh']);
  if ('points' in mesh || 'cells' in mesh) return checked(inlineMeshSchema, mesh, ['mesh']);
  throw inputError('mesh', 'mesh must have "family" and "n", or "points" and "cells", or "file".');
}

/** A mesh file counts as 2D, whose limits are the wider, until it has been read. */
export function dimensionOf({ mesh }: Pick<Scenario, 'mesh'>): Dimension {
  if ('cells' in mesh) return Array.isArray(mesh.cells[0]?.[0]) ? 3 : 2;
  if ('file' in mesh) return 2;
  const family = families.find(({ name }) => name === mesh.family);
  if (family) return family.dimension;
  const names = families.map(({ name }) => name).join(', ');
  throw inputError('mesh.family', `There is no mesh family “${mesh.family}”. The families are ${names}.`);
}

function checkRanges(spec: MethodSpec, dimension: Dimension): void {
  for (const { name, kind, min, max, default: usual } of methodNamed(spec.name).parameters) {
    const value = spec[name] ?? usual;
    const whole = kind === 'degree';
    const fits =
      value === 'auto' ? usual === 'auto' : value >= min && value <= max[dimension] && (!whole || value % 1 === 0);
    if (fits) continue;
    const nearest =
      value === 'auto' ? usual : Math.min(Math.max(whole ? Math.round(value) : value, min), max[dimension]);
    throw inputError(
      `method.${name}`,
      `${name} = ${value} is out of range: the ${spec.name} method takes ${whole ? 'a whole number' : 'a number'} ` +
        `from ${min} to ${max[dimension]}${dimension === 3 ? ' in 3D' : ''}.`,
      [{ label: `Use ${name} = ${nearest}`, change: { method: { ...spec, [name]: nearest } } }],
    );
  }
}

function checkQuadrature({ quadrature = {}, method }: Scenario): void {
  const { unknowns, faceDegree } = schemeOf(method);
  const remedies = [{ label: 'Use accurate quadrature', change: { quadrature: {} } }];
  if (quadrature.cell && unknowns !== 'faces') {
    throw inputError('quadrature.cell', 'The one-point rule serves the simplified method only.', remedies);
  }
  if (quadrature.face !== undefined && quadrature.face <= faceDegree) {
    const message = `Faces of degree ${faceDegree} need at least ${faceDegree + 1} Gauss points, not ${quadrature.face}.`;
    throw inputError('quadrature.face', message, remedies);
  }
}

/** The one door for scenarios from files, links and programs. Formulas and geometry are checked when they are used. */
export function parseScenario(value: unknown): Scenario {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw inputError('version', `This scenario has format version ${version}: it needs a newer wg-playground.`);
  }
  const fields = checked(scenarioSchema, value, []);
  const scenario = { ...fields, mesh: parseMesh(fields.mesh) };
  checkRanges(scenario.method, dimensionOf(scenario));
  checkQuadrature(scenario);
  return scenario;
}
