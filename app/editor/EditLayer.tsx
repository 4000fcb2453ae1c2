import { useId, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Mesh } from '../../engine/mesh/mesh';
import type { Vector } from '../../engine/mesh/vector';
import type { FlatMap } from '../picture';
import { dotsPath, linePath, polygonsPath } from '../picture/svg-paths';
import { cellAt, REACH, ringsOf, vertexNear, verticesOf } from './actions';
import { gridStep, pixelSize, snapped, snappedRadius } from './grid';
import { pressKey, restingPlace } from './keys';
import { usePointer } from './pointer';
import { isDrawing, useEditor } from './state';

/** More dots than this would hide the solution. Zooming in brings them back. */
const MOST_DOTS = 700;

interface MarkProps {
  mesh: Mesh;
  map: FlatMap;
  cursor?: Vector;
}

function Dots({ map, points, kind }: { map: FlatMap; points: Vector[]; kind: string }): ReactNode {
  const path = dotsPath(map, points);
  return (
    <g className={`dots ${kind}`}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

function Vertices({ mesh, map }: MarkProps): ReactNode {
  const inSight = useMemo(() => {
    const [[left, top], [right, bottom]] = [map.toMesh([0, 0]), map.toMesh([map.width, map.height])];
    return verticesOf(mesh).filter(([x, y]) => x > left && x < right && y > bottom && y < top);
  }, [mesh, map]);
  return inSight.length <= MOST_DOTS && <Dots map={map} points={inSight} kind="vertices" />;
}

function CellMarks({ mesh, map, cursor }: MarkProps): ReactNode {
  const chosen = useEditor((editor) => editor.chosen);
  const pathOf = (cell?: number): string => polygonsPath(map, cell === undefined ? [] : [ringsOf(mesh)[cell] ?? []]);
  return (
    <>
      <path className="cell chosen" d={pathOf(chosen)} />
      <path className="cell" d={pathOf(cursor && cellAt(mesh, cursor))} />
      <Vertices mesh={mesh} map={map} />
    </>
  );
}

function VertexMarks({ mesh, map, cursor }: MarkProps): ReactNode {
  const chosen = useEditor((editor) => editor.chosen);
  const isStopped = useEditor((editor) => editor.reason !== undefined);
  const vertex = chosen ?? (cursor && vertexNear(mesh, cursor, REACH.mouse * pixelSize(map)));
  const point = vertex === undefined ? undefined : verticesOf(mesh)[vertex];
  const around =
    chosen === undefined
      ? []
      : ringsOf(mesh).filter((ring) => ring.some(([x, y]) => x === point?.[0] && y === point[1]));
  return (
    <>
      <path className="cell" d={polygonsPath(map, around)} />
      <Vertices mesh={mesh} map={map} />
      {point && (
        <Dots map={map} points={[point]} kind={chosen === undefined ? 'near' : isStopped ? 'stopped' : 'held'} />
      )}
    </>
  );
}

function Circle({
  map,
  centre,
  radius,
  kind,
}: {
  map: FlatMap;
  centre: number[];
  radius: number;
  kind: string;
}): ReactNode {
  const [cx, cy] = map.toPixel(centre);
  return <circle className={`line ${kind}`} cx={cx} cy={cy} r={radius / pixelSize(map)} />;
}

function DrawingMarks({ map, cursor }: Omit<MarkProps, 'mesh'>): ReactNode {
  const { line, shape, refused } = useEditor();
  const isFaint = useEditor(({ mode }) => mode === 'domain' || line.length > 0);
  const id = useId();
  const step = gridStep(map) / pixelSize(map);
  const [x, y] = map.toPixel(snapped([...map.toMesh([0, 0]), 0], map));
  const next = cursor && snapped(cursor, map);
  const radius = shape === 'circle' && cursor && line[0] ? snappedRadius(line[0], cursor, map) : undefined;
  return (
    <>
      <pattern id={id} patternUnits="userSpaceOnUse" x={x - step / 2} y={y - step / 2} width={step} height={step}>
        <circle className="grid" cx={step / 2} cy={step / 2} r={1} />
      </pattern>
      {isFaint && <rect className="veil" width="100%" height="100%" />}
      <rect width="100%" height="100%" fill={`url(#${id})`} />
      <path className="line" d={linePath(map, line)} />
      {refused && <Circle map={map} {...refused} kind="refused" />}
      {radius !== undefined && <Circle map={map} centre={line[0]} radius={radius} kind="rim" />}
      {next && <path className="line next" d={linePath(map, [...line.slice(-1), next])} />}
      <Dots map={map} points={line} kind="corners" />
      <Dots map={map} points={[...line.slice(0, line.length > 2 ? 1 : 0), ...(next ? [next] : [])]} kind="near" />
      {next && (
        <text x={map.toPixel(next)[0] + 12} y={map.toPixel(next)[1] - 12}>
          {radius === undefined ? `(${next[0]}, ${next[1]})`.replaceAll('-', '−') : `r = ${radius}`}
        </text>
      )}
    </>
  );
}

/** Lies over the flat picture, and takes the pointer and the keys. */
export function EditLayer({ mesh, map }: { mesh?: Mesh; map: FlatMap }): ReactNode {
  const layer = useRef<HTMLDivElement>(null);
  const mode = useEditor((editor) => editor.mode);
  const [cursor, setCursor] = useState<Vector>();
  const [isKeyed, setKeyed] = useState(false);
  const helpId = useId();
  usePointer(layer, map, (point) => {
    setCursor(point);
    setKeyed(false);
  });
  const shape = useEditor((editor) => (isDrawing(editor) ? editor.shape : undefined));
  const Marks = mode === 'move' ? VertexMarks : CellMarks;
  const shownCursor = isKeyed ? restingPlace(mesh, map, cursor) : cursor;
  return (
    <div
      ref={layer}
      className="mesh-layer edit-layer"
      data-mode={mode}
      data-shape={shape}
      role="application"
      aria-label="Mesh editor"
      aria-describedby={helpId}
      aria-disabled={!mesh && !shape}
      tabIndex={0}
      onFocus={() => setKeyed(true)}
      onBlur={() => setKeyed(false)}
      onKeyDown={(event) => {
        const next = !(event.ctrlKey || event.metaKey || event.altKey) && pressKey(event, mesh, map, cursor);
        if (!next) return;
        event.preventDefault();
        setCursor(next);
        setKeyed(true);
      }}
    >
      <svg aria-hidden>
        {shape ? (
          <DrawingMarks map={map} cursor={shownCursor} />
        ) : (
          mesh && <Marks mesh={mesh} map={map} cursor={shownCursor} />
        )}
      </svg>
      <p id={helpId} className="picture-help">
        The arrow keys move the cursor. Enter acts as a click, or takes hold of a vertex. Escape lets go.
      </p>
    </div>
  );
}
