import { useLayoutEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import type { SidePart } from '../../../engine/picture/sides';
import { homogeneous } from '../../../engine/problem/time';
import type { Projection } from '../../picture';
import '../../picture/marks.css';
import { linePath } from '../../picture/svg-paths';
import { conditionAt, wordsFor } from '../../scenario/conditions';
import { usePage } from '../../state/page';
import './sides.css';
import { openSide, useOpenSide, useSides } from './state';

/** In the flat view a label stands just inside its side, clear of the axes' numbers; in any other, on it. */
function placeOf({ at, normal }: SidePart, projection: Projection): CSSProperties {
  const [left, top] = projection.toPixel(at);
  const lead = Math.max(Math.abs(normal[0]), Math.abs(normal[1]));
  const inward = projection.toMesh && lead > 0 ? [-normal[0] / lead, normal[1] / lead] : [0, 0];
  return { left, top, translate: inward.map((share) => `calc(${50 * share - 50}% + ${0.4 * share}rem)`).join(' ') };
}

/** A side that has no name is selected by a condition, which would say little. */
export function nameOf(where: string): string | undefined {
  return /[<>]/.test(where) ? undefined : where;
}

/** A label that would cover an earlier one shrinks to a dot, until it is pointed at. */
function thinOut(labels: Iterable<HTMLElement>): void {
  const all = [...labels];
  for (const label of all) delete label.dataset.crowded;
  const kept: DOMRect[] = [];
  all
    .map((label) => label.getBoundingClientRect())
    .forEach((box, i) => {
      const covers = ({ left, right, top, bottom }: DOMRect): boolean =>
        Math.min(right - box.left, box.right - left, bottom - box.top, box.bottom - top) > 4;
      if (kept.some(covers)) all[i].dataset.crowded = '';
      else kept.push(box);
    });
}

export function SideLabels({ projection }: { projection: Projection }): ReactNode {
  const sides = useSides(usePage(({ view }) => !view.unlabelled));
  const open = useOpenSide((state) => state?.side);
  const path = open?.outline.map((segment) => linePath(projection, segment)).join('');
  const lines = useRef<SVGSVGElement>(null);
  const place = projection
    .toPixel([0, 0, 0])
    .concat(projection.toPixel([1, 1, 1]))
    .join();
  useLayoutEffect(
    () => thinOut(lines.current!.parentElement!.querySelectorAll<HTMLElement>('.side-label')),
    [sides, place],
  );
  return (
    <>
      <svg ref={lines} className="mark-lines open-side" aria-hidden>
        <path className="casing" d={path} />
        <path d={path} />
      </svg>
      {sides?.parts.map((side, i) => {
        const { problem: stated, study } = sides.solved;
        const problem = study?.kind === 'modes' ? homogeneous(stated) : stated;
        const [name, words] = [nameOf(side.where), wordsFor(problem, conditionAt(problem, side.entry))];
        return (
          <button
            key={`${side.where} ${i}`}
            className="mark-text side-label"
            data-ink
            data-behind={projection.facesAway(side.normal) || undefined}
            style={placeOf(side, projection)}
            title="Click to change this condition"
            aria-haspopup="dialog"
            aria-expanded={open?.where === side.where}
            onClick={() => openSide(side, sides.solved)}
          >
            {name && <span>{name}: </span>}
            {words}
          </button>
        );
      })}
    </>
  );
}
