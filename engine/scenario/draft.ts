import type * as z from 'zod/mini';
import { inputError } from '../fault';
import { methodNamed } from '../methods';
import { dimensionOf } from './parse';
import { familyMeshSchema, fileMeshSchema, inlineMeshSchema, scenarioSchema } from './schema';
import type { MeshSpec, Scenario } from './types';

function shaped<T>(schema: z.ZodMiniType<T>, value: unknown, prefix: string[]): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const isOutOfRange = (issue: z.core.$ZodIssue): boolean =>
    typeof issue.input === 'number' &&
    (issue.code === 'invalid_type' ? issue.expected === 'int' : issue.code.startsWith('too_'));
  const issue = result.error.issues.find((candidate) => !isOutOfRange(candidate));
  if (!issue) return value as T;
  const field = [...prefix, ...issue.path].join('.');
  throw inputError(field, `${field || 'The scenario'} ${issue.input === undefined ? 'is missing' : issue.message}.`);
}

/**
 * A scenario as a user may leave it: of the right shape, with a method and a family that exist, but perhaps with a
 * number out of range or a bad formula. Solving it reports those beside their controls.
 */
export function parseDraft(value: unknown): Scenario {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw inputError('version', `This scenario has format version ${version}: it needs a newer wg-playground.`);
  }
  const fields = shaped(scenarioSchema, value, []);
  const form = 'family' in fields.mesh ? familyMeshSchema : 'file' in fields.mesh ? fileMeshSchema : inlineMeshSchema;
  const mesh = shaped<MeshSpec>(form, fields.mesh, ['mesh']);
  // Each throws on a name that it does not know.
  methodNamed(fields.method.name);
  dimensionOf({ mesh });
  return { ...fields, version: 1, mesh };
}
