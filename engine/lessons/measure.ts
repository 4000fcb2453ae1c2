import { inputError } from '../fault';
import type { Task } from '../task';
import { cellQuantities } from './of-cell';
import { solutionQuantities } from './of-solution';
import type { QuantityName, Question } from './quantities';

const ofCell: Partial<Record<QuantityName, (question: Question) => number | null | undefined>> = cellQuantities;

/** The answers, in the questions' order. */
export function* measure(questions: Question[]): Task<number[]> {
  const answers: number[] = [];
  for (const question of questions) {
    const { name, norm } = question;
    yield { stage: 'Computing the lesson’s numbers', fraction: answers.length / questions.length };
    const answer = ofCell[name]
      ? ofCell[name](question)
      : yield* solutionQuantities[name as Exclude<QuantityName, keyof typeof cellQuantities>](question);
    if (!Number.isFinite(answer)) throw inputError('', `“${name}${norm ? `(${norm})` : ''}” has no value here.`);
    answers.push(answer as number);
  }
  return answers;
}
