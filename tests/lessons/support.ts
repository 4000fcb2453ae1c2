import { evaluate } from '../../engine/lessons/expression';
import { measure } from '../../engine/lessons/measure';
import { finish } from '../../engine/task';

export const valueOf = (asked) => evaluate(asked, finish(measure(asked.questions)));

/** Each with its place in the file, and the numbers that the engine found. */
export function falseClaims(file, step) {
  return step.claims
    .filter((claim) => valueOf(claim) !== 1)
    .map(({ line, source, questions }) => `${file}, line ${line}: ${source} (found ${finish(measure(questions))})`);
}

/** All the nodes of one type, however deep. */
export function nodesOf(tree, type) {
  if (typeof tree !== 'object' || tree === null) return [];
  return [...(tree.type === type ? [tree] : []), ...Object.values(tree).flatMap((part) => nodesOf(part, type))];
}
