// What a click on the picture can pick, in the mesh of a kept solution.
import { specOfCell } from '../engine/inspect/cell';
import type { CellSpec } from '../engine/inspect/specs';
import { describeSides, sideAt, type SidePart, type Sides } from '../engine/picture/sides';
import { solutionOf } from '../engine/studies/result';
import { keptFunction, keptResult } from './scene';

export function pickedCell({ id, cell }: { id: number; cell: number }): CellSpec {
  return specOfCell(keptFunction(id).space.mesh, cell);
}

export function pickedSide({ id, face }: { id: number; face: number }): SidePart {
  return sideAt(solutionOf(keptResult(id)), face);
}

export function shownSides({ id }: { id: number }): Sides {
  return describeSides(solutionOf(keptResult(id)));
}
