import * as z from 'zod/mini';
import { errorKeys } from '../../engine/methods/definition';
import { viewSchema } from '../../engine/picture/view';
import { elementSchema } from '../state/element';
import { exploreSchema } from '../state/explore';
import { lessonSchema } from '../state/lesson';
import type { PageState } from '../state/page';
import { paperSchema } from '../state/paper';
import { placeIds, type PlaceId } from '../state/places';
import { draftSchema } from '../state/scenario-schema';

/**
 * Every slice of the page state has a line here, which checks what a link holds for it. A link that lacks a slice
 * takes its default. Stored links must keep opening, so a schema may only grow, by optional fields and new values.
 * These load before the first picture: keep each in a file that imports little.
 */
export const sliceSchemas: { [Slice in keyof PageState]-?: z.ZodMiniType<PageState[Slice]> } = {
  place: z.pipe(
    z.string(),
    z.custom<PlaceId>((id) => placeIds.some((known) => known === id), 'There is no such view.'),
  ),
  scenario: draftSchema,
  view: viewSchema,
  plot: z.object({
    against: z.enum(['h', 'unknowns', 'time']),
    norms: z.nullable(z.array(z.enum(errorKeys))),
    follows: z.optional(z.enum(['errors', 'measures'])),
  }),
  explore: exploreSchema,
  element: elementSchema,
  lesson: lessonSchema,
  paper: paperSchema,
  presenting: z.boolean(),
};
