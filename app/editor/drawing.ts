// Drawing an outline or a hole. What is drawn goes into the scenario's domain, and is meshed as any other is.
import { checkedCurves, meetsBoundary } from '../../engine/edit/domain/curves';
import { checkLine } from '../../engine/edit/domain/outline';
import { traceDomain } from '../../engine/edit/domain/trace';
import { refusal } from '../../engine/edit/edits';
import { distance } from '../../engine/edit/plane';
import { widthOfRing } from '../../engine/mesh/families/box';
import type { Vector } from '../../engine/mesh/vector';
import type { OutlineDomain, Ring } from '../../engine/spec';
import type { FlatMap } from '../picture';
import { chooseDomain } from '../scenario/change-domain';
import type { Rename } from '../scenario/fit-to-site';
import { asOutline, roomAt, withHole } from '../scenario/holes';
import { showFlat, usePage } from '../state/page';
import { pixelSize, snapped, snappedRadius } from './grid';
import { attempt, presentMesh, setMode, useEditor } from './state';

/** The present domain as an outline. One that is traced from a given mesh has other names for its sides. */
function presentOutline(): { domain: OutlineDomain; rename?: Rename } {
  const { mesh: spec } = usePage.getState().scenario;
  if ('family' in spec) {
    if (spec.domain === 'slit-square')
      throw refusal('The slit square takes no holes. Choose another domain, or draw one.');
    return { domain: asOutline(spec.domain ?? 'square') };
  }
  const mesh = presentMesh();
  if (!mesh) throw refusal('This mesh cannot take a hole until it is in the picture, and small enough to edit.');
  const { domain, newNames } = traceDomain(mesh);
  return { domain, rename: (name) => newNames.get(name) };
}

/** Checked first, so that a bad drawing leaves the scenario as it is. */
function adopt(domain: OutlineDomain, options?: Parameters<typeof chooseDomain>[1]): void {
  checkedCurves(domain);
  chooseDomain(domain, options);
  showFlat();
}

function finish(ring: Ring): void {
  if (useEditor.getState().mode === 'domain') {
    adopt({ outline: ring });
    setMode('hole');
    return useEditor.setState({ news: 'The outline is drawn. Now draw any holes.' });
  }
  const { domain, rename } = presentOutline();
  const holed = withHole(domain, ring);
  adopt(holed, { rename, isAmended: rename === undefined });
  useEditor.setState({ line: [], news: `Hole ${holed.holes!.length} is drawn.` });
}

function addCorner(corner: Vector): void {
  attempt(() => {
    const { mode, shape, line: before } = useEditor.getState();
    const line = [...before, corner];
    const around = mode === 'hole' ? presentOutline().domain : undefined;
    checkLine(line, false, widthOfRing(around?.outline ?? line));
    if (around && before.length > 0 && meetsBoundary(around, line.slice(-2))) throw refusal('Two sides would cross.');
    if (around && roomAt(around, corner) <= 0)
      throw refusal('A hole must lie inside the domain, and apart from other holes.');
    const what = shape === 'circle' ? 'The centre' : `Corner ${line.length}`;
    useEditor.setState({ line, news: `${what} is at ${corner[0]}, ${corner[1]}.` });
  });
}

export function closePolygon(): void {
  attempt(() => finish(useEditor.getState().line.map(([x, y]) => [x, y])));
}

/** Drops any centre that there was. */
export function startCircle(point: Vector, map: FlatMap): void {
  useEditor.setState({ line: [], refused: undefined });
  addCorner(snapped(point, map));
}

export function closeCircle(point: Vector, map: FlatMap): void {
  const [centre] = useEditor.getState().line;
  const radius = centre ? snappedRadius(centre, point, map) : 0;
  if (radius === 0) return;
  const circle = { centre: centre.slice(0, 2), radius };
  if (!attempt(() => finish(circle))) useEditor.setState({ line: [], refused: circle });
}

/** A click, a tap or Enter. `reach` is in pixels. */
export function drawAt(point: Vector, map: FlatMap, reach: number): void {
  const { shape, line } = useEditor.getState();
  if (shape === 'circle') return (line.length === 0 ? startCircle : closeCircle)(point, map);
  const corner = snapped(point, map);
  const isAt = (other: Vector | undefined): boolean => other !== undefined && distance(corner, other) === 0;
  const closes =
    line.length > 2 && (distance(point, line[0]) < reach * pixelSize(map) || isAt(line[0]) || isAt(line.at(-1)));
  if (closes) closePolygon();
  else if (!isAt(line.at(-1))) addCorner(corner);
}

/** Keeps the domain of a given mesh, and leaves its cells to a family. */
export function meshAnew(): void {
  attempt(() => {
    const { domain, rename } = presentOutline();
    adopt(domain, { rename });
  });
}
