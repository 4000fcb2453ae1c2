import type { Solution } from '../analysis/solution';
import { ScenarioError, type Fault } from '../fault';
import type { Task } from '../task';
import { drawPicture } from './draw';
import { formulaField, type FormulaField } from './formula-field';
import type { Picture } from './picture';
import type { ViewSpec } from './view';

/** Moving the plane leaves the formula alone, so it is compiled and surveyed once. */
const known = new WeakMap<Solution, Map<string, FormulaField>>();

function* attempt(solutions: Solution[], text: string | undefined): Task<{ formula?: FormulaField; fault?: Fault }> {
  if (text === undefined) return {};
  const fields = known.get(solutions[0]) ?? new Map<string, FormulaField>();
  known.set(solutions[0], fields);
  try {
    if (!fields.has(text)) fields.set(text, yield* formulaField(solutions, text));
    return { formula: fields.get(text) };
  } catch (error) {
    if (error instanceof ScenarioError) return { fault: error.fault };
    throw error;
  }
}

function isFinitePoint(points: Float32Array, point: number): boolean {
  const at = 4 * point;
  return Number.isFinite(points[at] + points[at + 1] + points[at + 2] + points[at + 3]);
}

/** Leaves out each triangle and stroke that touches a point with no value. */
function withoutGaps(picture: Picture): Picture {
  const { patches, outlines, guides, arrows, anchors } = picture;
  const keep = (strokes: Float32Array, data: Float32Array = strokes, each: number = 8): Float32Array =>
    data.filter((_, i) => {
      const start = 2 * Math.floor(i / each);
      return isFinitePoint(strokes, start) && isFinitePoint(strokes, start + 1);
    });
  const hasValue = (corner: number): boolean => isFinitePoint(patches.points, patches.triangles[corner]);
  const triangles = patches.triangles.filter((_, i) => {
    const first = i - (i % 3);
    return hasValue(first) && hasValue(first + 1) && hasValue(first + 2);
  });
  return {
    ...picture,
    patches: { ...patches, triangles },
    outlines: keep(outlines),
    anchors: anchors && { ...anchors, outlines: keep(outlines, anchors.outlines, 3) },
    guides: keep(guides),
    arrows: keep(arrows),
    omitted: ['Blank where the formula is not finite.', picture.omitted].filter(Boolean).join(' '),
  };
}

/**
 * The picture of a view that has a formula of the solution's components. If the formula is bad, the picture says why,
 * and shows the field of the view that was drawn `before`.
 */
export function* drawWithFormula(
  solutions: Solution[],
  asked: ViewSpec,
  before?: ViewSpec,
): Task<{ picture: Picture; formula?: FormulaField }> {
  const { fault } = yield* attempt(solutions, asked.formula);
  const field = fault && before && asked.field === 'formula' ? before.field : asked.field;
  const view = fault ? { ...asked, field, formula: before?.formula } : asked;
  const { formula } = yield* attempt(solutions, view.formula);
  const drawn = yield* drawPicture(solutions[0], view, undefined, formula);
  const gapAt = drawn.view.field === 'formula' ? formula?.gapAt : undefined;
  return { picture: { ...(gapAt ? withoutGaps(drawn) : drawn), gapAt, formulaFault: fault }, formula };
}
