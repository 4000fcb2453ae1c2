// The stage's picture in motion, as a GIF, which every browser can make and every slide can show.
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import type { StudySpec } from '../../engine/spec';
import { stagePicture } from '../export/registry';
import { stepAt, timeAt } from '../state/frames';
import { tell } from '../state/messages';
import { usePage } from '../state/page';
import { usePlayer } from '../state/player';
import { useResults } from '../state/results';
import { short } from '../ui/format';

const [MOST_INTERVALS, SWING_FRAMES] = [100, 24];
const [WIDEST, SHORTEST_DELAY_MS, CLIP_MS] = [720, 50, 5000];

type Pose = Partial<ReturnType<typeof usePlayer.getState>>;

function posesOf(study: StudySpec): Pose[] {
  if (study.kind === 'modes')
    return Array.from({ length: SWING_FRAMES }, (_, i) => ({ amplitude: Math.cos((2 * Math.PI * i) / SWING_FRAMES) }));
  const stride = Math.ceil(study.steps / MOST_INTERVALS);
  const count = Math.ceil(study.steps / stride);
  return Array.from({ length: count + 1 }, (_, i) => ({ time: timeAt(Math.min(i * stride, study.steps), study) }));
}

function painted(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

export async function makeClip(): Promise<Blob> {
  const { scenario } = usePage.getState();
  const study = scenario.study!;
  const before = usePlayer.getState().time;
  const poses = posesOf(study);
  const delay = study.kind === 'modes' ? 80 : Math.min(500, Math.max(SHORTEST_DELAY_MS, CLIP_MS / poses.length));
  const gif = GIFEncoder();
  let [isCancelled, sheet]: [boolean, CanvasRenderingContext2D?] = [false];
  usePlayer.setState({ isPlaying: false });
  await painted();
  try {
    for (const [i, pose] of poses.entries()) {
      const actions = [{ label: 'Cancel', run: (): void => void (isCancelled = true) }];
      tell('clip', { tone: 'note', text: `Recording frame ${i + 1} of ${poses.length}…`, actions });
      const isThere = (): boolean =>
        study.kind === 'modes' || useResults.getState().shown?.frame?.index === stepAt(pose.time!, study);
      usePlayer.setState(pose);
      do {
        await painted();
        const { status, fault } = useResults.getState();
        if (status === 'failed') throw new Error(fault?.message);
        const hasMoved = pose.time !== undefined && usePlayer.getState().time !== pose.time;
        if (isCancelled || hasMoved || usePage.getState().scenario !== scenario || !stagePicture.current)
          throw new Error('The recording was stopped.');
      } while (!isThere());
      await painted();
      const image = await createImageBitmap(await stagePicture.current!.toPng());
      const scale = Math.min(1, WIDEST / image.width);
      const size = { width: Math.round(scale * image.width), height: Math.round(scale * image.height) };
      sheet ??= Object.assign(document.createElement('canvas'), size).getContext('2d', { willReadFrequently: true })!;
      const { width, height } = sheet.canvas;
      sheet.drawImage(image, 0, 0, width, height);
      const { color, fontFamily } = getComputedStyle(document.documentElement);
      Object.assign(sheet, { fillStyle: color, font: `18px ${fontFamily}`, textAlign: 'left' });
      if (pose.time !== undefined) sheet.fillText(`t = ${short(pose.time)}`, 10, height - 8);
      const { data } = sheet.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
    }
  } finally {
    tell('clip');
    usePlayer.setState({ time: before, amplitude: 1 });
  }
  gif.finish();
  return new Blob([gif.bytes()]);
}
