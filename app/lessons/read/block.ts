import { isNode, parseDocument } from 'yaml';
import type * as z from 'zod/mini';
import type { Place } from './place';

/** Reads the YAML inside a fenced block. */
export function readBlock<Value>(place: Place, schema: z.ZodMiniType<Value>): Value {
  const document = parseDocument(place.text, { prettyErrors: false });
  const [slip] = document.errors;
  if (slip) throw place.from(slip.pos[0]).error(`This is not YAML. ${slip.message}.`);
  const result = schema.safeParse(document.toJS() ?? {}, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt field also shows as a missing one; the spelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const node = document.getIn(path, true);
  const here = place.from((isNode(node) && node.range?.[0]) || 0);
  const name = path.join('.') || 'This block';
  if (issue.code === 'unrecognized_keys') throw here.error(`There is no field “${name}”.`);
  if (issue.code === 'invalid_value') throw here.error(`“${name}” must be one of ${issue.values.join(', ')}.`);
  throw here.error(`“${name}” ${issue.input === undefined ? 'is missing' : 'has the wrong form'}.`);
}
