// A lesson's quantities on one cell, in the monomial basis. Rows, columns and sides count from 1.
import { basisOf, functionOf, sampledFormula } from '../inspect/functions';
import { identityOf, testFields, type Identity } from '../inspect/identity';
import { liftOf, type Lift } from '../inspect/lifting';
import { gradientCoefficients } from '../inspect/matrices';
import { cellNumbers, type CellNumbers } from '../inspect/numbers';
import { indexOf } from '../inspect/specs';
import { subjectOf, type Subject } from '../inspect/subject';
import type { Matrix } from '../linalg/matrix';
import type { QuantityName, Question } from './quantities';

type OfCell = (question: Question) => number | null | undefined;

const known = new Map<string, CellNumbers>();

function numbersOf({ element: { cell }, scenario: { method } }: Question): CellNumbers {
  const key = JSON.stringify([cell, method]);
  if (!known.has(key)) known.set(key, cellNumbers(cell, method));
  return known.get(key) as CellNumbers;
}

function weakFunctionOf({ element, scenario }: Question): { subject: Subject; v: Matrix } {
  const subject = subjectOf(element.cell, scenario.method);
  return { subject, v: functionOf(subject, basisOf(subject, 'monomial'), element.v) };
}

function termsOf(question: Question): Identity {
  const { subject, v } = weakFunctionOf(question);
  const fields = testFields(subject.element);
  return identityOf(subject, v, fields[indexOf(question.element.q, fields.length)]);
}

function liftingErrors({ element, scenario }: Question): Lift['errors'] {
  const subject = subjectOf(element.cell, { name: 'lifted', k: scenario.method.k });
  return liftOf(subject, sampledFormula(subject, element.u, 'u', 'u')).errors;
}

function entry(matrix: 'stiffness' | 'stabilizer' | 'condensed'): OfCell {
  return (question) => numbersOf(question)[matrix]?.[question.counts[0] - 1]?.[question.counts[1] - 1];
}

function coefficient(axis: number): OfCell {
  return (question) => {
    const { subject, v } = weakFunctionOf(question);
    if (subject.element.gradient.pieces.length > 1) return undefined;
    const { data } = gradientCoefficients(subject, v, 'monomial');
    const count = data.length / subject.shape.dimension;
    return data.subarray(axis * count, (axis + 1) * count)[question.counts[0] - 1];
  };
}

export const cellQuantities = {
  size: (question) => numbersOf(question).stiffness.length,
  modes: (question) => numbersOf(question).kernelDimension - 1,
  leastJ: (question) => numbersOf(question).leastJ,
  stiffness: entry('stiffness'),
  stabilizer: entry('stabilizer'),
  condensed: entry('condensed'),
  weakX: coefficient(0),
  weakY: coefficient(1),
  weakTerm: (question) => termsOf(question).weak,
  insideTerm: (question) => termsOf(question).inside,
  sideTerm: (question) => termsOf(question).sides[question.counts[0] - 1],
  classicalTerm: (question) => termsOf(question).classical,
  gapTerm: (question) => termsOf(question).gap,
  projectionError: (question) => liftingErrors(question).projected,
  liftingError: (question) => liftingErrors(question).lifted,
} satisfies Partial<Record<QuantityName, OfCell>>;
