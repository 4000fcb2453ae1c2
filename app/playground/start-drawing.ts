import { changeExplore } from '../state/page';

/** Opens the editor, which loads only now, ready to draw. */
export function startDrawing(mode: 'domain' | 'hole'): void {
  changeExplore({ tool: 'edit' });
  // If it cannot load, the tool itself says so.
  import('../editor/state').then(({ setMode }) => setMode(mode)).catch(() => {});
}
