import type { Mesh, Dimension } from '../mesh/mesh';
import type { BoundaryType, ProblemSpec } from '../scenario/types';
import { parseDatum } from './equation';
import { samplerOf, type Sampler } from './sampler';

export interface Condition {
  type: BoundaryType;
  /** Absent where it follows from the exact solution, or else is zero. */
  value?: Sampler;
  /** Robin only. */
  coefficient?: Sampler;
}

/** A boundary face, as its cell sees it. */
export interface BoundarySide {
  face: number;
  cell: number;
  /** Its place among the cell's faces. */
  localFace: number;
}

/** The Dirichlet condition that holds by default, then the problem's list. */
export function compileConditions(problem: ProblemSpec, dimension: Dimension): Condition[] {
  const compiled = (text: string | undefined, field: string, name: string): Sampler | undefined =>
    text === undefined ? undefined : samplerOf([parseDatum(problem, dimension, text, field, name)]);
  const dirichlet = compiled(problem.dirichlet, 'problem.dirichlet', 'The boundary value');
  const listed = (problem.boundary ?? []).map(({ type, value, coefficient = '1' }, i): Condition => {
    const field = `problem.boundary.${i}`;
    return {
      type,
      value: compiled(value, `${field}.value`, 'The boundary value') ?? (type === 'dirichlet' ? dirichlet : undefined),
      coefficient:
        type === 'robin' ? compiled(coefficient, `${field}.coefficient`, 'The Robin coefficient') : undefined,
    };
  });
  return [{ type: 'dirichlet', value: dirichlet }, ...listed];
}

export function boundarySides({ faceCount, faceCells, cellFaces, cellOffsets }: Mesh): BoundarySide[] {
  const sides: BoundarySide[] = [];
  for (let face = 0; face < faceCount; face++) {
    if (faceCells[2 * face + 1] >= 0) continue;
    const cell = faceCells[2 * face];
    sides.push({ face, cell, localFace: cellFaces.indexOf(face, cellOffsets[cell]) - cellOffsets[cell] });
  }
  return sides;
}
