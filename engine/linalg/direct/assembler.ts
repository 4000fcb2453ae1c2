import { elementUnknowns, type Lists } from '../sparse';
import type { ElementSystem } from '../system';
import type { Heap } from '../kernels';
import type { Plan } from './plan';

/** Adds the scaled element matrices into their fronts. */
export class FrontAssembler {
  /** Each unknown's row and column in the current front. */
  readonly positions: Int32Array;
  private readonly system: ElementSystem;
  private readonly elements: Lists;
  private readonly unknowns: Lists;
  private readonly scales: Float64Array;
  /** An element's free unknowns, sorted by their place in the front. */
  private readonly places: Int32Array;
  private readonly locals: Int32Array;
  private readonly factors: Float64Array;

  constructor({ system, fronts: { elements, largest }, scales }: Plan) {
    this.positions = new Int32Array(system.layout.size);
    this.system = system;
    this.elements = elements;
    this.unknowns = elementUnknowns(system.layout);
    this.scales = scales;
    this.places = new Int32Array(largest);
    this.locals = new Int32Array(largest);
    this.factors = new Float64Array(largest);
  }

  /**
   * The front has `size` columns. Its first `split` rows are at `top`, and the square that remains is at `rest`.
   * With `upper`, only the upper triangle is summed.
   */
  addElements(
    { reals }: Heap,
    front: number,
    size: number,
    split: number,
    top: number,
    rest: number,
    upper: boolean,
  ): void {
    const { places, locals, factors, elements } = this;
    for (let at = elements.offsets[front]; at < elements.offsets[front + 1]; at++) {
      const { rows: n, data } = this.system.matrices[elements.items[at]];
      const count = this.sortUnknowns(elements.items[at]);
      for (let i = 0; i < count; i++) {
        const place = places[i];
        const to = place < split ? top + place * size : rest + (place - split) * (size - split) - split;
        const from = locals[i] * n;
        const factor = factors[i];
        for (let j = upper ? i : 0; j < count; j++)
          reals[to + places[j]] += factor * factors[j] * data[from + locals[j]];
      }
    }
  }

  private sortUnknowns(element: number): number {
    const { places, locals, factors, positions, scales } = this;
    const { offsets, items } = this.unknowns;
    const first = offsets[element];
    let count = 0;
    for (let at = first; at < offsets[element + 1]; at++) {
      if (items[at] < 0) continue;
      const place = positions[items[at]];
      let i = count++;
      for (; i > 0 && places[i - 1] > place; i--) {
        places[i] = places[i - 1];
        locals[i] = locals[i - 1];
      }
      places[i] = place;
      locals[i] = at - first;
    }
    for (let i = 0; i < count; i++) factors[i] = scales[items[first + locals[i]]];
    return count;
  }
}
