// From the products of a weak form to one cell's matrix.
import { group } from 'd3-array';
import type { LocalElement } from '../element/element';
import {
  gradientEvaluator,
  polynomialValues,
  weakGradientValues,
  type QuadratureTable,
  type TraceTable,
} from '../element/tabulate';
import { normingMatrix } from '../element/weak-gradient';
import type { WeakForm } from '../equations/weak-form';
import { gramT, multiplyNT, multiplyVector } from '../linalg/dense';
import { addBlock, identity, transpose, weighted, zeros, type Matrix } from '../linalg/matrix';
import { combine, dot } from '../linalg/vector';
import { lazy } from '../memo';

/**
 * One cell's part of the bilinear form: a row for each test function and a column for each trial function, component
 * after component.
 */
export interface CellMatrix {
  matrix: Matrix;
  /**
   * For each component the matrix times its constant 1, or null where every term annihilates that. It comes from the
   * terms, so unlike the product itself it is free of the derivatives' round-off.
   */
  onConstants: (Float64Array | null)[];
}

export interface FormOptions {
  upwind: boolean;
  /** Whether stabilizers take their coefficients. */
  weighted: boolean;
}

function emptyCellMatrix({ size }: LocalElement, count: number): CellMatrix {
  return { matrix: zeros(count * size, count * size), onConstants: Array<null>(count).fill(null) };
}

/** Adds what the test functions of one component give for the constant 1 in another. */
function addOnConstant({ matrix, onConstants }: CellMatrix, test: number, trial: number, values: Float64Array): void {
  const onConstant = (onConstants[trial] ??= new Float64Array(matrix.rows));
  combine(1, values, 1, onConstant.subarray(test * values.length, (test + 1) * values.length));
}

/** (∇w u, ∇w v) + s(u, v) for one component. */
export function laplacian(element: LocalElement): CellMatrix {
  const matrix = gramT(normingMatrix(element.gradient));
  if (element.stabilizer) addBlock(matrix, 0, 0, gramT(element.stabilizer));
  return { matrix, onConstants: [null] };
}

function addStabilizers(
  { matrix }: CellMatrix,
  form: WeakForm,
  stabilizer: Matrix,
  meanOf?: (coefficient: number) => number,
): void {
  for (const { component, coefficients } of form.stabilizers) {
    const weight = meanOf ? coefficients.reduce((sum, own) => sum + meanOf(own), 0) / coefficients.length : 1;
    addBlock(matrix, component * stabilizer.rows, component * stabilizer.rows, stabilizer, weight);
  }
}

/** The matrix of an isotropic form with these constant coefficients, which needs no quadrature. */
export function isotropicMatrix(
  element: LocalElement,
  form: WeakForm,
  values: Float64Array[],
  options: FormOptions,
): CellMatrix {
  const result = emptyCellMatrix(element, form.componentCount);
  const stiffness = gramT(normingMatrix(element.gradient));
  for (const { sign, coefficient, trial, test } of form.products) {
    // The stiffness matrix covers the other axes too.
    if (trial.axis !== 0) continue;
    addBlock(
      result.matrix,
      test.component * element.size,
      trial.component * element.size,
      stiffness,
      sign * values[coefficient][0],
    );
  }
  if (element.stabilizer)
    addStabilizers(result, form, gramT(element.stabilizer), options.weighted ? (own) => values[own][0] : undefined);
  return result;
}

/** Adds sign · functions · diag(weights · coefficient) to the columns of `target` from `first` on. */
function addWeighted(
  target: Matrix,
  first: number,
  sign: number,
  functions: Matrix,
  weights: Float64Array,
  coefficient: Float64Array,
): void {
  const { rows, cols, data: from } = functions;
  const to = target.data;
  for (let i = 0; i < rows; i++) {
    const start = i * target.cols + first;
    for (let p = 0; p < cols; p++) to[start + p] += sign * weights[p] * coefficient[p] * from[i * cols + p];
  }
}

const couplings = new WeakMap<WeakForm, WeakForm['products'][]>();

/** The products, by the two components that they join. */
function couplingsOf(form: WeakForm): WeakForm['products'][] {
  if (!couplings.has(form)) {
    couplings.set(form, [
      ...group(form.products, ({ trial, test }) => test.component * form.componentCount + trial.component).values(),
    ]);
  }
  return couplings.get(form)!;
}

/**
 * Any form on the translates of one shape, from its coefficients at the table's points. Upwinded transport takes ∇u0
 * in place of ∇w u, and `addUpwinding` adds what the faces contribute.
 */
export function quadratureMatrices(
  table: QuadratureTable,
  options: FormOptions,
): (form: WeakForm, values: Float64Array[]) => CellMatrix {
  const { element, weights } = table;
  const { size } = element;
  const count = weights.length;
  const v0 = polynomialValues(table, transpose(element.value));
  const weakGradient = weakGradientValues(table, identity(size));
  const transported = options.upwind
    ? gradientEvaluator(table, element.scheme.cellDegree)(transpose(element.value))
    : weakGradient;
  const stabilizer = element.stabilizer && gramT(element.stabilizer);

  // With the tests side by side, and each weighted trial under its test, one product gives a whole block.
  const sideBySide = (parts: Matrix[]): (() => { tests: Matrix; trials: Matrix }) =>
    lazy(() => {
      const tests = zeros(size, parts.length * count);
      parts.forEach((part, i) => addBlock(tests, 0, i * count, part));
      return { tests, trials: zeros(size, tests.cols) };
    });
  const [ofGradient, ofValue, ofBoth] = [weakGradient, [v0], [...weakGradient, v0]].map(sideBySide);

  return (form, values) => {
    const result = emptyCellMatrix(element, form.componentCount);
    for (const products of couplingsOf(form)) {
      const valueTests = products.filter(({ test }) => test.axis === undefined).length;
      const { tests, trials } = (valueTests === 0 ? ofGradient : valueTests === products.length ? ofValue : ofBoth)();
      trials.data.fill(0);
      for (const { sign, coefficient, trial, test, mayUpwind } of products) {
        const functions = trial.axis === undefined ? v0 : (mayUpwind ? transported : weakGradient)[trial.axis];
        const own = values[coefficient];
        addWeighted(
          trials,
          test.axis === undefined ? trials.cols - count : test.axis * count,
          sign,
          functions,
          weights,
          own,
        );
        if (trial.axis !== undefined || own.every((value) => value === 0)) continue;
        const density = own.map((value, p) => sign * value * weights[p]);
        addOnConstant(
          result,
          test.component,
          trial.component,
          multiplyVector(test.axis === undefined ? v0 : weakGradient[test.axis], density),
        );
      }
      const [{ test, trial }] = products;
      addBlock(result.matrix, test.component * size, trial.component * size, multiplyNT(tests, trials));
    }
    const meanOf = (coefficient: number): number => dot(values[coefficient], weights) / element.measure;
    if (stabilizer) addStabilizers(result, form, stabilizer, options.weighted ? meanOf : undefined);
    return result;
  };
}

/** The weights of ⟨coefficient ·, ·⟩ on a face. */
export function faceWeights({ rule, measure }: TraceTable, coefficient: Float64Array): Float64Array {
  return rule.weights.map((weight, p) => weight * measure * coefficient[p]);
}

/** ⟨(b·n)⁻ (u0 − ub), v0⟩ − ⟨(b·n)⁺ (u0 − ub), vb⟩ on one face: a cell takes in ub, and ub takes what flows out. */
export function addUpwinding(
  { matrix }: CellMatrix,
  component: number,
  trace: TraceTable,
  normalVelocity: Float64Array,
): void {
  const gap = zeros(trace.v0.rows, trace.v0.cols);
  addBlock(gap, 0, 0, trace.v0);
  addBlock(gap, 0, 0, trace.vb, -1);
  const flow = faceWeights(trace, normalVelocity);
  const [inflow, outflow] = [-1, 1].map((sign) => flow.map((value) => Math.max(sign * value, 0)));
  const tests = weighted(trace.v0, inflow);
  addBlock(tests, 0, 0, weighted(trace.vb, outflow), -1);
  addBlock(matrix, component * gap.rows, component * gap.rows, multiplyNT(tests, gap));
}

/** ⟨coefficient ub, vb⟩ on one face. */
export function addRobinTerm(
  result: CellMatrix,
  component: number,
  trace: TraceTable,
  coefficient: Float64Array,
): void {
  const weights = faceWeights(trace, coefficient);
  const first = component * trace.vb.rows;
  addBlock(result.matrix, first, first, multiplyNT(weighted(trace.vb, weights), trace.vb));
  addOnConstant(result, component, component, multiplyVector(trace.vb, weights));
}

/** The part of a vector field along a normal. */
export function normalPart(components: Float64Array[], normal: Float64Array): Float64Array {
  const part = new Float64Array(components[0].length);
  components.forEach((component, a) => combine(normal[a], component, 1, part));
  return part;
}
