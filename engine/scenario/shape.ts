import * as z from 'zod/mini';
import { equationOfProblem } from '../equations';
import { inputError } from '../fault';
import type { MeshSpec, Scenario } from '../spec';
import { familyMeshSchema, fileMeshSchema, inlineMeshSchema, measureSchema, scenarioSchema } from './schema';

// Zod would otherwise compile its checks with `Function`, which a content security policy forbids.
z.config({ jitless: true });

type Forgives = (issue: z.core.$ZodIssue) => boolean;

function checked<T>(schema: z.ZodMiniType<T>, value: unknown, prefix: string[], forgives: Forgives): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const issues = result.error.issues.filter((issue) => !forgives(issue));
  if (issues.length === 0) return value as T;
  // A misspelt field also shows as a missing one; the spelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const field = [...prefix, ...issue.path].join('.');
  const complaint = issue.input === undefined && field ? 'is missing' : issue.message;
  throw inputError(field, `${field || 'The scenario'} ${complaint}.`);
}

function meshSchemaFor(mesh: object): z.ZodMiniType<MeshSpec> {
  if ('family' in mesh) return familyMeshSchema;
  if ('file' in mesh) return fileMeshSchema;
  if ('points' in mesh || 'cells' in mesh) return inlineMeshSchema;
  throw inputError('mesh', 'mesh must have "family" and "n", or "points" and "cells", or "file".');
}

/** Holds a value to the schema, and refuses it for the first issue that is not forgiven. */
export function parseShape(value: unknown, forgives: Forgives = () => false): Scenario {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw inputError('version', `This scenario has format version ${version}: it needs a newer wg-playground.`);
  }
  const fields = checked(
    scenarioSchema(equationOfProblem((value as Partial<Scenario> | null)?.problem ?? {})),
    value,
    [],
    forgives,
  );
  return { ...fields, version: 1, mesh: checked(meshSchemaFor(fields.mesh), fields.mesh, ['mesh'], forgives) };
}

/** One entry of `measure`, for those who read it without a solve. */
export function checkMeasureShape(value: unknown, index: number): void {
  checked(measureSchema, value, ['measure', String(index)], () => false);
}
