import { createStore } from 'zustand';
import { paintAxes } from './axes';
import { paintFlat } from './flat-painter';
import type { Layout } from './layout';
import { paintColourBar, paintKey } from './legend';
import { PictureScene } from './scene';

/** Turns false once the browser has refused a WebGL context. */
export const webGlSupport = createStore<boolean>(() => true);

/** All that the labels depend on: the layout without its buffers, and without the scale of the numbers in them. */
function labelsKey(layout: Layout, pixelRatio: number): string {
  return JSON.stringify([layout, pixelRatio], (key, value: unknown) => {
    if (['stored', 'extremes', 'rise', 'shade', 'bounds'].includes(key)) return undefined;
    return ArrayBuffer.isView(value) ? value.byteLength > 0 : value;
  });
}

/** Owns a picture's two canvases, the scene's and the labels', and paints them when something has changed. */
export class Painter {
  private readonly sceneCanvas = document.createElement('canvas');
  private readonly labelCanvas = document.createElement('canvas');
  private readonly listening = new AbortController();
  private readonly host: HTMLElement;
  private readonly scene?: PictureScene;
  private layout?: Layout;
  private labels?: string;
  private request = 0;
  private frames = 0;

  /** `onContext` hears when the WebGL context is lost and when it is back. */
  constructor(host: HTMLElement, onContext: (alive: boolean) => void) {
    this.host = host;
    const context = this.sceneCanvas.getContext('webgl2', { antialias: true, alpha: false });
    if (context) this.scene = new PictureScene(context);
    else webGlSupport.setState(false);
    const { signal } = this.listening;
    this.sceneCanvas.addEventListener('webglcontextlost', () => onContext(false), { signal });
    this.sceneCanvas.addEventListener('webglcontextrestored', () => onContext(true), { signal });
    host.append(this.sceneCanvas, this.labelCanvas);
  }

  show(layout: Layout): void {
    // A font that has loaded brings a new theme with the same values.
    if (layout.theme !== this.layout?.theme) this.labels = undefined;
    this.layout = layout;
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      this.paint(Math.min(devicePixelRatio, 2));
    });
  }

  /** The picture with its labels, colour bar and marks, at twice its size on the page. */
  async toPng(): Promise<Blob> {
    const { paintMarks } = await import('./paint-marks');
    const { layout, sceneCanvas, labelCanvas } = this;
    if (!layout) throw new Error('There is no picture yet.');
    this.paint(2);
    const { width, height } = labelCanvas;
    const sheet = Object.assign(document.createElement('canvas'), { width, height });
    const context = sheet.getContext('2d')!;
    for (const layer of layout.webGl ? [sceneCanvas, labelCanvas] : [labelCanvas]) context.drawImage(layer, 0, 0);
    context.scale(2, 2);
    paintMarks(context, this.host.parentElement!);
    this.show(layout);
    return new Promise((resolve, reject) => {
      sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The browser could not make the image.'))));
    });
  }

  dispose(): void {
    cancelAnimationFrame(this.request);
    this.listening.abort();
    this.scene?.dispose();
    this.host.replaceChildren();
  }

  private paint(pixelRatio: number): void {
    const { layout, scene, host } = this;
    if (!layout) return;
    this.sceneCanvas.hidden = !layout.webGl;
    if (layout.webGl) scene?.render(layout, pixelRatio);
    // From one frame of a run to the next the labels stay the same, and their canvas is slow to paint.
    const labels = layout.webGl ? labelsKey(layout, pixelRatio) : undefined;
    if (labels === undefined || labels !== this.labels) this.paintLabels(layout, pixelRatio);
    this.labels = labels;
    host.dataset.renderer = layout.webGl ? 'webgl' : 'canvas';
    host.dataset.frames = String(++this.frames);
    if (scene) host.dataset.counts = JSON.stringify(scene.counts);
  }

  private paintLabels(layout: Layout, pixelRatio: number): void {
    const { labelCanvas } = this;
    const context = labelCanvas.getContext('2d');
    if (!context) return;
    const [width, height] = [Math.round(layout.width * pixelRatio), Math.round(layout.height * pixelRatio)];
    if (labelCanvas.width !== width || labelCanvas.height !== height) Object.assign(labelCanvas, { width, height });
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.clearRect(0, 0, width / pixelRatio, height / pixelRatio);
    if (!layout.webGl) {
      context.fillStyle = layout.theme.paper;
      context.fillRect(0, 0, layout.width, layout.height);
      // Shrunk cells and isosurfaces hide parts of themselves, which takes a depth buffer.
      if (layout.picture.dimension === 2 || layout.picture.view.mode3d === 'plane') paintFlat(context, layout);
    }
    paintAxes(context, layout);
    paintColourBar(context, layout);
    paintKey(context, layout);
  }
}
