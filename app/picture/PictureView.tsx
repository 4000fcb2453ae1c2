import { dequal } from 'dequal/lite';
import {
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type ReactNode,
  type Ref,
} from 'react';
import { useStore } from 'zustand';
import type { BoundingFrame, Picture, Range } from '../../engine/picture/picture';
import type { ViewSpec } from '../../engine/picture/view';
import { useCanvasTheme } from '../ui/canvas-theme';
import { useSize } from '../ui/use-size';
import { planeHandle } from './axes';
import { createCamera, homePose, type PictureCamera } from './camera';
import { describe } from './describe';
import { gestureHelp, useGestures } from './gestures';
import { flatMapOf, layoutOf, type FlatMap, type Layout } from './layout';
import { Painter, webGlSupport } from './painter';
import { pickCell, pickFace, type Hit } from './pick';
import './picture.css';
import { projectionOf, type Projection } from './projection';
import { Readout, type Prober } from './Readout';

export interface PictureHandle {
  /** The picture as it is seen, with its axes and colour bar. */
  toPng(): Promise<Blob>;
}

interface PictureViewProps {
  picture: Picture | null | undefined;
  view: ViewSpec;
  /** Draws a 2D picture flat, whatever the view says. */
  alwaysFlat?: boolean;
  /** Called when the cutting plane is dragged. */
  onViewChange?(view: ViewSpec): void;
  /** Fades the picture while a newer one is on its way. */
  stale?: boolean;
  probe?: Prober;
  onPickCell?(hit: Hit, isTouch: boolean): void;
  /** Says under the values what a click on their cell does. */
  clickHint?: string;
  /** A click on the boundary goes here, and not to `onPickCell`, unless a cell is drawn in front of it. */
  onPickFace?(face: number): void;
  /** From `createCamera`, to move several pictures together. */
  camera?: PictureCamera;
  /** The values that heights and colours span, in place of the picture's own. */
  range?: Range;
  /** The box to fit into view, in place of the picture's own: it holds the view still while a vertex is dragged. */
  frame?: BoundingFrame;
  /** Laid over the flat view of a 2D picture. Its elements get the pointer if they set `pointer-events`. */
  overlay?(map: FlatMap): ReactNode;
  /** The same, in any view. */
  marks?(projection: Projection): ReactNode;
  ref?: Ref<PictureHandle>;
}

/** Undoes zooming and panning when the domain changes by more than round-off. The direction of view stays. */
function useRefit(camera: PictureCamera, frame?: BoundingFrame): void {
  const last = useRef(frame);
  useEffect(() => {
    const before = last.current;
    last.current = frame ?? before;
    if (!before || !frame) return;
    const measures = ({ centre, half, size }: BoundingFrame): number[] => [
      ...centre,
      ...half.map((side) => side * size),
    ];
    const moved = measures(frame).some((value, i) => Math.abs(value - measures(before)[i]) > 1e-6 * frame.size);
    if (moved) camera.setState({ zoom: homePose.zoom, pan: homePose.pan });
  }, [camera, frame]);
}

/** Fills its parent, which must have a size of its own. */
export function PictureView(props: PictureViewProps): ReactNode {
  const { picture, view, onViewChange, stale, probe, onPickCell, onPickFace, range, frame, overlay, ref } = props;
  const host = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const painter = useRef<Painter>(undefined);
  const helpId = useId();
  const [ownCamera] = useState(createCamera);
  const camera = props.camera ?? ownCamera;
  const pose = useStore(camera);
  const theme = useCanvasTheme();
  const { width, height } = useSize(host);
  const supported = useStore(webGlSupport);
  const [alive, setAlive] = useState(true);
  const [pointer, setPointer] = useState<[number, number]>();
  const webGl = supported && alive;
  const { alwaysFlat } = props;
  const [min, max] = range ?? [];

  const layout = useMemo(() => {
    if (!picture || !width || !height) return undefined;
    const forced: Range | undefined = min === undefined || max === undefined ? undefined : [min, max];
    return layoutOf({ picture, view, pose, theme, width, height, webGl, alwaysFlat, range: forced, frame });
  }, [picture, view, pose, theme, width, height, webGl, alwaysFlat, min, max, frame]);

  useEffect(() => {
    if (!host.current) return undefined;
    const own = new Painter(host.current, setAlive);
    painter.current = own;
    return () => own.dispose();
  }, []);
  useEffect(() => {
    if (layout) painter.current?.show(layout);
  }, [layout]);
  useImperativeHandle(ref, () => ({ toPng: () => (painter.current as Painter).toPng() }), []);
  useRefit(camera, frame ?? picture?.frame);

  const needsDepth = picture?.dimension === 3 && view.mode3d !== 'plane';
  const showPlane = useEffectEvent(() => onViewChange?.({ ...view, mode3d: 'plane' }));
  useEffect(() => {
    if (needsDepth && !supported) showPlane();
  }, [needsDepth, supported]);

  const picksFaces = onPickFace !== undefined;
  const targetAt = useCallback(
    (shown: Layout, pixel: number[], touch: boolean): { hit?: Hit; face?: number } => {
      const hit = pickCell(shown, pixel);
      const isInSight = !hit || (shown.flat && shown.picture.dimension === 2);
      const reach = (touch ? 20 : 11) / (hit ? 2 : 1);
      return { hit, face: picksFaces && isInSight ? pickFace(shown, pixel, reach) : undefined };
    },
    [picksFaces],
  );
  const gestures = useGestures(surface, {
    layout,
    camera,
    onPoint: setPointer,
    onClick(pixel, touch) {
      if (!layout) return;
      setPointer(pixel);
      const { hit, face } = targetAt(layout, pixel, touch);
      if (face !== undefined) onPickFace?.(face);
      // The cells of a stale picture are not those of the scenario.
      else if (hit && !stale) onPickCell?.(hit, touch);
    },
    onPlane: onViewChange && ((position) => onViewChange({ ...view, plane: { ...view.plane, position } })),
  });
  const { hit, face } = useMemo(
    () => (layout && pointer ? targetAt(layout, pointer, false) : {}),
    [layout, pointer, targetAt],
  );
  const handle = layout && onViewChange && planeHandle(layout);

  return (
    <div className="picture" data-stale={stale || undefined} data-drawn={layout ? '' : undefined}>
      <div
        ref={host}
        className="picture-canvases"
        role="img"
        aria-label={layout ? describe(layout) : 'No picture yet'}
      />
      <div
        ref={surface}
        className="picture-surface"
        data-over={
          face !== undefined && picture?.dimension === 2
            ? 'side'
            : hit && (handle && view.mode3d === 'plane' ? 'plane' : 'cell')
        }
        role="application"
        aria-label="Camera"
        aria-describedby={helpId}
        tabIndex={0}
        {...gestures}
      >
        {handle && (
          <div
            className="picture-handle"
            title="Drag to move the cutting plane"
            style={{
              left: handle.pixel[0],
              top: handle.pixel[1],
              rotate: `${Math.atan2(handle.travel[1], handle.travel[0])}rad`,
            }}
          />
        )}
      </div>
      <p id={helpId} className="picture-help">
        {gestureHelp}
      </p>
      {layout?.flat && picture?.dimension === 2 && overlay && (
        <div className="picture-overlay">{overlay(flatMapOf(layout))}</div>
      )}
      {layout && props.marks && <div className="picture-overlay">{props.marks(projectionOf(layout))}</div>}
      {layout && pointer && hit && probe && !stale && (
        <Readout
          layout={layout}
          probe={probe}
          hit={hit}
          pixel={pointer}
          hint={face === undefined ? props.clickHint : 'Click to set the condition on this side'}
        />
      )}
      {layout && !webGl && (
        <p className="picture-notice" role="status">
          {supported ? 'Flat view until the graphics card is back' : 'Flat view: this browser has no WebGL'}
        </p>
      )}
      {!dequal(pose, homePose) && (
        <button type="button" className="button picture-reset" onClick={() => camera.setState(homePose)}>
          Reset view
        </button>
      )}
    </div>
  );
}
