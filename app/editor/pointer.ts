import { useEffect, useEffectEvent, useRef, type RefObject } from 'react';
import { distance } from '../../engine/edit/plane';
import { minus, moved, type Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '../picture';
import { actAt, dragVertex, REACH, vertexNear, verticesOf } from './actions';
import { closeCircle, drawAt, startCircle } from './drawing';
import { gridStep, pixelSize } from './grid';
import { clearSelection, isDrawing, presentMesh, useEditor } from './state';

/** A press that moves fewer pixels than this is a click. */
const SLACK = 5;
const EVENTS = ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave'] as const;

interface Press {
  id: number;
  start: Vector;
  pixel: number[];
  hasMoved: boolean;
  /** The vertex that it holds, and where that was. */
  grip?: { vertex: number; from: Vector };
  /** Its drag draws a circle, from the centre to the rim. */
  isCompass: boolean;
}

/** Listens on the picture under `layer`. Only the drag of a vertex or a circle is kept from it, so that it still pans. */
export function usePointer(layer: RefObject<Element | null>, map: FlatMap, onPoint: (point?: Vector) => void): void {
  const press = useRef<Press>(undefined);

  const handle = useEffectEvent((event: PointerEvent): void => {
    const { type, target, pointerId: id } = event;
    const mesh = presentMesh();
    if (!layer.current || !(target instanceof Element) || !target.matches('.picture-surface')) return;
    const box = layer.current.getBoundingClientRect();
    const pixel = [event.clientX - box.left, event.clientY - box.top];
    const point: Vector = [...map.toMesh(pixel), 0];
    const isTouch = event.pointerType === 'touch';
    const reach = isTouch ? REACH.touch : REACH.mouse;
    const held = press.current;

    if (type === 'pointerdown' && event.isPrimary && event.button === 0) {
      const { mode, shape } = useEditor.getState();
      const vertex = mesh && mode === 'move' ? vertexNear(mesh, point, reach * pixelSize(map)) : undefined;
      const grip = vertex === undefined ? undefined : { vertex, from: verticesOf(mesh!)[vertex] };
      const isCompass = isDrawing() && shape === 'circle';
      press.current = { id, start: point, pixel, hasMoved: false, grip, isCompass };
      if (mode === 'move') useEditor.setState({ chosen: vertex, reason: undefined });
      if (grip || isCompass) target.setPointerCapture(id);
    } else if (type === 'pointerdown' && held?.isCompass) {
      // A second finger calls the circle off.
      press.current = undefined;
      if (held.hasMoved) clearSelection();
    } else if (type === 'pointerdown' && held) held.hasMoved = true;
    if (press.current?.grip || press.current?.isCompass) event.stopPropagation();
    if (type === 'pointerleave' || (type === 'pointermove' && (!isTouch || held?.isCompass)))
      onPoint(type === 'pointermove' ? point : undefined);
    if (held?.id !== id) return;

    if (type === 'pointermove') {
      const startsToMove = !held.hasMoved && Math.hypot(pixel[0] - held.pixel[0], pixel[1] - held.pixel[1]) >= SLACK;
      // A shaky second click must not move the centre that the first has set.
      const isShaky =
        held.isCompass && useEditor.getState().line.length > 0 && distance(point, held.start) < gridStep(map);
      if (startsToMove && !isShaky) {
        held.hasMoved = true;
        if (held.isCompass) startCircle(held.start, map);
      }
      if (mesh && held.grip && held.hasMoved)
        dragVertex(mesh, held.grip.vertex, moved(held.grip.from, 1, minus(point, held.start)), map);
    } else if (type === 'pointerup' || type === 'pointercancel') {
      press.current = undefined;
      if (held.grip) useEditor.setState({ chosen: undefined });
      if (held.grip || type === 'pointercancel') return;
      if (held.hasMoved) {
        if (held.isCompass) closeCircle(point, map);
      } else if (isDrawing()) drawAt(point, map, reach);
      else if (mesh) actAt(mesh, point);
    }
  });

  useEffect(() => {
    const listening = new AbortController();
    const picture = layer.current?.closest<HTMLElement>('.picture');
    for (const type of EVENTS) {
      picture?.addEventListener(type, (event) => handle(event), { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [layer]);
}
