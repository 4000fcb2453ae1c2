import * as z from 'zod/mini';
import { methods } from '../../engine/methods';
import type { Scenario } from '../../engine/spec';
import { draftSchema } from './scenario-schema';

/** Links store these names: add to them, but never rename one. */
export const toolNames = ['solution', 'measure', 'edit', 'adapt', 'compare', 'sweep', 'matrix', 'flux'] as const;
export const sweptNames = [
  ...new Set(methods.flatMap(({ parameters }) => parameters.filter(({ isSwept }) => isSwept).map(({ name }) => name))),
];

export interface ExploreOptions {
  tool: (typeof toolNames)[number];
  pinned: Scenario | null;
  /** A method that lacks this parameter is swept over its first. */
  swept: string;
  /** A parameter of the problem, swept in place of the method's while the problem has it. Their names may be the same. */
  sweptInProblem?: { name: string; from: number; to: number };
}

export const exploreSchema: z.ZodMiniType<ExploreOptions> = z.object({
  tool: z.enum(toolNames),
  pinned: z.nullable(draftSchema),
  swept: z.enum(sweptNames),
  sweptInProblem: z.optional(z.object({ name: z.string(), from: z.number(), to: z.number() })),
});
