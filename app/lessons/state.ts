import * as z from 'zod/mini';

/** Links hold it. Steps count from 0, and no id is the table of contents. A lecturer may add lessons, so any id is let in. */
export const lessonSchema = z.object({
  id: z.nullable(z.string().check(z.maxLength(100))),
  step: z.int().check(z.minimum(0)),
});
export type LessonState = z.infer<typeof lessonSchema>;
